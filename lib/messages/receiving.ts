/** What a parent who receives support is told, in sentences that the web, the phone and agents share. */
import { messages } from './define';

export const receiving = messages(
  {
    sentence: {
      last: 'Your last payment was {amount}, {method, select, deposit {deposited} check {mailed as a check} other {sent to the state that pays you}} on {date}.',
      dayTotal: 'In all, you were paid {amount} that day.',
      noneYet: 'We have not sent you a payment yet.',
      noneComing: 'Nothing is on its way right now.',
      paid: '{amount} was {method, select, deposit {deposited} check {mailed as a check} other {sent to the state that pays you}} on {date}.',
      coming:
        '{amount} is on its way. We expect {method, select, deposit {it in your account} check {to mail your check} other {it to reach the state that pays you}} on {date}.',
      estimate:
        'About {amount} is on its way. We expect {method, select, deposit {it in your account} check {to mail your check} other {it to reach the state that pays you}} on {date}. The amount is an estimate until the state has decided your share.',
      late: 'About {amount} has been received, and the state is taking longer than usual to decide your share. Your county office can tell you more.',
      delayed: '{amount} is yours, but it is delayed. Our staff are working on it.',
      returned:
        'Your bank sent back a deposit of {amount}. The money is safe with us. Give us a new account, or ask for a check.',
      stale: 'A check for {amount} was not cashed in time. The money is safe with us. Call us to have it sent again.',
      cancelled:
        'A payment of {amount} was canceled, and the money went back to the state. Your county office can tell you more.',
    },
    hold: {
      amount: 'The state is holding {amount}.',
      release: 'The state expects to release the money around {date}, which is an estimate.',
      noRelease: 'The state has not said when it will release the money.',
      reason: {
        'bad-address': 'It has no working address for you.',
        'under-a-dollar': 'The amount is under one dollar.',
        'paid-ahead': 'The money was paid ahead of when it is due.',
        'funds-clearing': 'It is waiting for the money to clear.',
        'court-order': 'A court has ordered the hold.',
        'under-review': 'The payment is under review.',
      },
      help: {
        'bad-address': 'Give us your current address, and we will tell the state.',
        'under-a-dollar': 'You do not need to do anything. It will go with a later payment.',
        'paid-ahead': 'You do not need to do anything. It will go when it is due.',
        'funds-clearing': 'You do not need to do anything.',
        'court-order': 'Your county office or your lawyer can tell you more.',
        'under-review': 'You do not need to do anything. If you have questions, call your county office.',
      },
    },
    deposit: {
      active:
        'Your support goes by direct deposit to your {type, select, savings {savings} other {checking}} account ending in {lastFour}.',
      checks: 'Your support goes by check, to the address that the state has for you.',
      meanwhile: 'For now, nothing changes.',
      stopAsked: 'For your safety, a supervisor is reviewing your request to stop direct deposit.',
      frozen:
        'A change to your direct deposit was frozen. Our staff are looking into it. To make another change, call us.',
      pending: {
        bank: 'We are checking your account ending in {lastFour} with your bank. Direct deposit should begin on {date}.',
        cooling:
          'For your safety, a change waits a few days. We should begin using your account ending in {lastFour} on {date}.',
        supervisor:
          'For your safety, a supervisor is reviewing your account ending in {lastFour}. We will tell you when it begins.',
      },
      ended: {
        'account-closed':
          'Your bank says that the account ending in {lastFour} is closed or frozen. Give us another account.',
        'account-wrong':
          'Your bank could not find the account ending in {lastFour}. Check both numbers with your bank, and enter them again.',
        'bank-refused':
          'Your bank would not take deposits to the account ending in {lastFour}. Ask it why, or give us another account.',
        declined: 'We could not approve the account ending in {lastFour}. Call us, or give us another account.',
        expired: 'Setting up the account ending in {lastFour} was not finished in time. Enter it again.',
      },
      authorization:
        'I authorize {unit} to deposit my support into my {type, select, savings {savings} other {checking}} account ending in {lastFour}, and to correct a deposit made in error. This account is mine. This lasts until I change or stop it, online or by calling {phone}.',
    },
  },
  {
    sentence: {
      last: 'Su último pago fue de {amount}, {method, select, deposit {depositado} check {enviado por cheque} other {enviado al estado que le paga}} el {date}.',
      dayTotal: 'En total, ese día se le pagaron {amount}.',
      noneYet: 'Todavía no le hemos enviado ningún pago.',
      noneComing: 'Por ahora no hay ningún pago en camino.',
      paid: 'Un pago de {amount} se {method, select, deposit {depositó} check {envió por cheque} other {envió al estado que le paga}} el {date}.',
      coming:
        'Un pago de {amount} está en camino. Esperamos {method, select, deposit {que llegue a su cuenta} check {enviar su cheque} other {que llegue al estado que le paga}} el {date}.',
      estimate:
        'Un pago de aproximadamente {amount} está en camino. Esperamos {method, select, deposit {que llegue a su cuenta} check {enviar su cheque} other {que llegue al estado que le paga}} el {date}. El monto puede cambiar hasta que el estado decida cuánto le corresponde.',
      late: 'Se recibieron aproximadamente {amount}, y el estado está tardando más de lo normal en decidir cuánto le corresponde. La oficina de su condado puede darle más información.',
      delayed: 'Un pago suyo de {amount} está retrasado. Nuestro personal lo está resolviendo.',
      returned:
        'Su banco devolvió un depósito de {amount}. El dinero está seguro con nosotros. Denos otra cuenta bancaria o pida un cheque.',
      stale:
        'Un cheque de {amount} no se cobró a tiempo. El dinero está seguro con nosotros. Llámenos para que se lo enviemos de nuevo.',
      cancelled:
        'Se anuló un pago de {amount} y el dinero volvió al estado. La oficina de su condado puede darle más información.',
    },
    hold: {
      amount: 'El estado tiene retenidos {amount}.',
      release: 'El estado espera liberar el dinero alrededor del {date}, pero la fecha puede cambiar.',
      noRelease: 'El estado no ha dicho cuándo liberará el dinero.',
      reason: {
        'bad-address': 'El estado no tiene una dirección válida suya.',
        'under-a-dollar': 'El monto es de menos de un dólar.',
        'paid-ahead': 'El dinero se pagó por adelantado.',
        'funds-clearing': 'El estado está esperando a que se confirmen los fondos.',
        'court-order': 'Un tribunal ordenó la retención.',
        'under-review': 'El pago está en revisión.',
      },
      help: {
        'bad-address': 'Denos su dirección actual y le avisaremos al estado.',
        'under-a-dollar': 'No tiene que hacer nada. Se enviará con un pago posterior.',
        'paid-ahead': 'No tiene que hacer nada. Se enviará cuando corresponda.',
        'funds-clearing': 'No tiene que hacer nada.',
        'court-order': 'La oficina de su condado o su representante legal pueden darle más información.',
        'under-review': 'No tiene que hacer nada. Si tiene preguntas, llame a la oficina de su condado.',
      },
    },
    deposit: {
      active:
        'Usted recibe su manutención por depósito directo en su cuenta {type, select, savings {de ahorros} other {de cheques}} que termina en {lastFour}.',
      checks: 'Usted recibe su manutención por cheque, en su dirección registrada con el estado.',
      meanwhile: 'Por ahora, nada cambia.',
      stopAsked:
        'Por su seguridad, nuestro personal de supervisión está revisando su solicitud de cancelar el depósito directo.',
      frozen:
        'Se congeló un cambio en su depósito directo. Nuestro personal lo está revisando. Para hacer otro cambio, llámenos.',
      pending: {
        bank: 'Estamos verificando con su banco la cuenta que termina en {lastFour}. Esperamos que el depósito directo comience el {date}.',
        cooling:
          'Por su seguridad, el cambio tarda unos días. Esperamos comenzar a usar su cuenta que termina en {lastFour} el {date}.',
        supervisor:
          'Por su seguridad, nuestro personal de supervisión está revisando su cuenta que termina en {lastFour}. Le avisaremos cuando comience.',
      },
      ended: {
        'account-closed':
          'Su banco dice que la cuenta que termina en {lastFour} está cerrada o congelada. Denos otra cuenta.',
        'account-wrong':
          'Su banco no encontró la cuenta que termina en {lastFour}. Confirme los dos números con su banco e dénoslos de nuevo.',
        'bank-refused':
          'Su banco no aceptó depósitos en la cuenta que termina en {lastFour}. Pregúntele por qué o denos otra cuenta.',
        declined: 'No pudimos aprobar la cuenta que termina en {lastFour}. Llámenos o denos otra cuenta.',
        expired: 'La inscripción de la cuenta que termina en {lastFour} no se completó a tiempo. Inscríbala de nuevo.',
      },
      authorization:
        'Autorizo al {unit} a depositar mi manutención en mi cuenta {type, select, savings {de ahorros} other {de cheques}} que termina en {lastFour}, y a corregir un depósito hecho por error. Esta cuenta es mía. Esta autorización dura hasta que yo la cambie o la cancele, en línea o llamando al {phone}.',
    },
  },
);
