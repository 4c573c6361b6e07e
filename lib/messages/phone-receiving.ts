/** What the line says to someone who receives support, beyond the sentences that it shares with the site. */
import { messages } from './define';

export const phoneReceiving = messages(
  {
    asPayee: 'Now, about the support that you receive.',
    noneSent: 'We have not sent you any payments yet.',
    held: 'The state also has {amount} on hold.',
    chooseDeposit: 'You can do either now, under direct deposit.',
    agentCan: 'To do that, press 0 for an agent.',
    agentForDeposit: 'To talk about the frozen change, press 0 for an agent.',
    noHolds: 'The state is not holding any of your money.',
    depositTerms: 'Please listen to what you are agreeing to.',
    depositProof: 'To keep your money safe, we also need a code from you.',
    noMobile: 'We have no verified mobile number for you, so the code must come by mail.',
    noAddress: 'The state has no address for you, so we cannot mail a code. An agent can help.',
    codeTexted: 'We have texted a code to your mobile number.',
    codeMailed:
      'We will mail a code to the address that the state has for you. When it comes, call again and choose direct deposit. Until then, nothing changes.',
    depositCode: 'Enter the code, then press pound.',
    enrolled: 'Thank you. We have your request.',
    notEnrolled: 'That account cannot be set up now, and nothing has changed.',
    sameAccount: 'We already have that account for you.',
    freezeSure:
      'If you did not ask for the last change to your direct deposit, we can freeze it. No more money will go to that account.',
    freezeCode: 'Enter the 12 digit code from our notice about the change.',
    frozen: 'The change is frozen. No more money will go to that account, and our staff will look into it.',
    goesByCheck: 'We will mail you a check for the deposit that came back.',
    nothingToChange: 'That has already been seen to.',
    whichCheck: 'Which check is missing?',
    checkWhy: 'What happened to it?',
    report: {
      reported:
        'We have your report. Our staff will stop that check and send the money again. If you find it, do not cash it.',
      'already-reported': 'That check has already been reported, and our staff are working on it.',
      'too-soon':
        'That check may still be in the mail. If it has not come {days} business days after we mailed it, please call again.',
      cashed: 'That check has been cashed. If that was not you, please talk to an agent.',
      'no-check': 'You have no uncashed check that can be reported.',
    },
  },
  {
    asPayee: 'Ahora, sobre la manutención que usted recibe.',
    noneSent: 'Todavía no le hemos enviado pagos.',
    held: 'Además, el estado tiene una retención de {amount}.',
    chooseDeposit: 'Puede hacerlo ahora, en la opción de depósito directo.',
    agentCan: 'Para hacerlo, oprima 0 y hable con un agente.',
    agentForDeposit: 'Para hablar del cambio congelado con un agente, oprima 0.',
    noHolds: 'El estado no tiene retenido ningún dinero suyo.',
    depositTerms: 'Escuche lo que va a aceptar.',
    depositProof: 'Para proteger su dinero, también necesitamos un código.',
    noMobile: 'No tenemos un número de celular verificado, así que el código debe llegarle por correo postal.',
    noAddress:
      'El estado no tiene su dirección, así que no podemos enviarle un código por correo postal. Un agente puede ayudarle.',
    codeTexted: 'Enviamos un código a su celular.',
    codeMailed:
      'Enviaremos un código a la dirección que el estado tiene registrada. Cuando le llegue, vuelva a llamar y elija depósito directo. Mientras tanto, nada cambia.',
    depositCode: 'Marque el código y luego oprima la tecla numeral.',
    enrolled: 'Gracias. Ya tenemos su solicitud.',
    notEnrolled: 'Esa cuenta no se puede inscribir ahora, y nada cambió.',
    sameAccount: 'Ya tenemos esa cuenta registrada para usted.',
    freezeSure:
      'Si usted no pidió el último cambio de su depósito directo, podemos congelarlo. No irá más dinero a esa cuenta.',
    freezeCode: 'Marque el código de 12 dígitos de nuestro aviso sobre el cambio.',
    frozen: 'El cambio quedó congelado. No irá más dinero a esa cuenta y nuestro personal lo revisará.',
    goesByCheck: 'Le enviaremos un cheque por el depósito devuelto.',
    nothingToChange: 'Eso ya se atendió.',
    whichCheck: '¿Qué cheque le falta?',
    checkWhy: '¿Qué pasó con el cheque?',
    report: {
      reported:
        'Ya tenemos su reporte. Nuestro personal anulará ese cheque y le enviará el dinero de nuevo. Si lo encuentra, no lo cobre.',
      'already-reported': 'Ese cheque ya se reportó y nuestro personal lo está atendiendo.',
      'too-soon':
        'Es posible que ese cheque siga en el correo. Si no le llega {days} días hábiles después del envío, vuelva a llamar.',
      cashed: 'Ese cheque ya se cobró. Si no fue usted, hable con un agente.',
      'no-check': 'No tiene ningún cheque sin cobrar que se pueda reportar.',
    },
  },
);
