/** Emails, texts and letters to a parent who receives support. */
import { messages } from './define';

export const depositNotices = messages(
  {
    see: 'See your direct deposit',
    code: {
      text: '{code} is your code to send your support to the account ending in {lastFour}. Tell nobody. We will never ask you for it.',
      subject: 'Your code for direct deposit',
      lead: 'You asked us to send your support to the bank account ending in {lastFour}. Use this code to finish.',
      how: 'Call us or sign in, choose direct deposit, and enter the code. It is good for {days, number} days.',
      notYou: 'If you did not ask for this, give the code to nobody, and call us. Without it, nothing changes.',
    },
    asked: {
      subject: 'Did you ask to change where your support goes?',
      lead: 'On {moment}, we were asked to send your support to a new bank account.',
      you: 'If that was you, you do not need to do anything. We will tell you when it begins.',
      notYou:
        'If it was not you, freeze the change now with the link below, or call {phone} and key in {code}. You need no password or PIN.',
      byLetter:
        'If it was not you, freeze the change now. Call {phone} and key in this code, or enter it at {url}. You need no password or PIN.',
      codeLabel: 'Code to freeze the change',
      link: 'This was not me',
      text: 'We were asked to send your support to a new bank account. Not you? Freeze it: {url}',
    },
    active: {
      subject: 'Your direct deposit has begun',
      noChecks:
        'From now on, your support goes to the bank account ending in {lastFour}, and no more checks will come. If you asked for this, you do not need to do anything.',
      lead: 'From now on, your support goes to the account ending in {lastFour}. If you did not ask for this, call {phone} at once.',
    },
    kept: {
      subject: 'Your direct deposit has not stopped',
      lead: 'We could not approve the request to pay you by check. Your support still goes to the account ending in {lastFour}. If you have questions, call {phone}.',
    },
    ended: {
      subject: 'We cannot use your bank account',
      lead: 'Your support keeps coming. If we have no other account for you, it goes by check.',
    },
    cancelled: {
      subject: 'Your direct deposit request was canceled',
      lead: 'We will not use the account ending in {lastFour}. If you did not ask for this, call {phone}.',
    },
    stopped: {
      subject: 'Your direct deposit has stopped',
      lead: 'Your support now goes by check. If you did not ask for this, call {phone} at once.',
    },
    frozen: {
      subject: 'The change to your direct deposit is frozen',
      lead: 'No more money will go to that account, and every device has been signed out. Change your password and your PIN, and call {phone}.',
    },
    returned: {
      subject: 'Your bank sent back a deposit',
      link: 'Choose how to get this money',
      lead: 'A deposit of {amount} to your account ending in {lastFour} came back. The money is safe with us.',
      cure: 'Give us a new account or ask for a check, online or at {phone}. If we do not hear from you in {days, number} business days, we will mail a check.',
    },
    sent: { subject: 'A payment of {amount} is on its way', link: 'See this payment' },
    held: { subject: 'The state is holding a payment', link: 'See your payments' },
  },
  {
    see: 'Ver su depósito directo',
    code: {
      text: '{code} es su código para enviar su manutención a la cuenta que termina en {lastFour}. No se lo dé a nadie. Nunca se lo pediremos.',
      subject: 'Su código para el depósito directo',
      lead: 'Usted nos pidió enviar su manutención a la cuenta bancaria que termina en {lastFour}. Use este código para terminar.',
      how: 'Llámenos o inicie sesión, elija depósito directo y use el código. Es válido por {days, number} días.',
      notYou: 'Si usted no lo pidió, no le dé el código a nadie y llámenos. Sin el código, nada cambia.',
    },
    asked: {
      subject: '¿Pidió usted recibir su manutención en otra cuenta?',
      lead: 'El {moment} nos pidieron enviar su manutención a una cuenta bancaria nueva.',
      you: 'Si fue usted, no tiene que hacer nada. Le avisaremos cuando comience.',
      notYou:
        'Si no fue usted, congele el cambio ahora con el enlace de abajo, o llame al {phone} y marque {code}. No necesita contraseña ni PIN.',
      byLetter:
        'Si no fue usted, congele el cambio ahora. Llame al {phone} y marque este código, o escríbalo en {url}. No necesita contraseña ni PIN.',
      codeLabel: 'Código para congelar el cambio',
      link: 'No fui yo',
      text: 'Nos pidieron enviar su manutención a una cuenta bancaria nueva. ¿No fue usted? Congele el cambio: {url}',
    },
    active: {
      subject: 'Su depósito directo ya comenzó',
      noChecks:
        'De ahora en adelante, su manutención irá a la cuenta bancaria que termina en {lastFour} y ya no recibirá cheques. Si usted lo pidió, no tiene que hacer nada.',
      lead: 'De ahora en adelante, su manutención irá a la cuenta que termina en {lastFour}. Si usted no lo pidió, llame de inmediato al {phone}.',
    },
    kept: {
      subject: 'Su depósito directo no se canceló',
      lead: 'No pudimos aprobar la solicitud de pagarle por cheque. Su manutención sigue llegando a la cuenta que termina en {lastFour}. Si tiene preguntas, llame al {phone}.',
    },
    ended: {
      subject: 'No podemos usar su cuenta bancaria',
      lead: 'Seguirá recibiendo su manutención. Si no tenemos otra cuenta suya, le pagaremos por cheque.',
    },
    cancelled: {
      subject: 'Se canceló su solicitud de depósito directo',
      lead: 'No usaremos la cuenta que termina en {lastFour}. Si usted no lo pidió, llame al {phone}.',
    },
    stopped: {
      subject: 'Se canceló su depósito directo',
      lead: 'Ahora recibirá su manutención por cheque. Si usted no lo pidió, llame de inmediato al {phone}.',
    },
    frozen: {
      subject: 'El cambio en su depósito directo está congelado',
      lead: 'No irá más dinero a esa cuenta, y se cerró la sesión en todos los dispositivos. Cambie su contraseña y su PIN, y llame al {phone}.',
    },
    returned: {
      subject: 'Su banco devolvió un depósito',
      link: 'Elegir cómo recibir este dinero',
      lead: 'Su banco devolvió un depósito de {amount} que enviamos a su cuenta que termina en {lastFour}. El dinero está seguro con nosotros.',
      cure: 'Denos otra cuenta bancaria o pida un cheque, en línea o llamando al {phone}. Si no recibimos respuesta en {days, number} días hábiles, le enviaremos un cheque.',
    },
    sent: { subject: 'Un pago de {amount} está en camino', link: 'Ver este pago' },
    held: { subject: 'El estado tiene retenido un pago', link: 'Ver sus pagos' },
  },
);
