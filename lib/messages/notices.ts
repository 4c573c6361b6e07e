import { messages } from './define';

export const notices = messages(
  {
    subject: {
      receipt: 'Receipt: we received your {amount} payment',
      authorization: 'Receipt: your {amount} bank payment is set for {date}',
      failed: 'Action needed: your {amount} payment did not go through',
      cancelled: 'You canceled your {amount} payment',
      returned: 'Action needed: your {amount} payment came back',
      restored: 'Your {amount} payment counts again',
    },
    lead: {
      receipt: 'Thank you. We have your payment, and the state will credit it on {date}.',
      authorization: 'Thank you. The money will leave your account on {date}. Please keep enough in it until then.',
      failed: 'No money was taken, and this payment does not count toward what you owe.',
      cancelled: 'No money was taken, and none will be.',
      returned: 'The money has gone back, so this payment does not count toward what you owe.',
      restored:
        'The money has come back to us, so this payment counts toward what you owe. You do not need to pay it again.',
    },
    next: {
      retry:
        'You can pay by card, use another bank account, or have us try this account again on a day that you pick, if you ask by {date}. We will not try again unless you ask.',
      cardsOnly:
        'Please pay by card. For now we cannot take bank payments from you; call us if you want that reviewed.',
      payAgain: 'Please pay again, by card or from another bank account.',
    },
    news: {
      bill: {
        subject: 'Your {month} bill is ready',
        lead: 'The state has billed {amount} for {month}. It is due by {date}.',
      },
      due: {
        subject: 'Reminder: {amount} is due by {date}',
        lead: 'By our records, {amount} is left to pay on your bill. If you have just paid another way, you do not need to pay again.',
      },
      posted: {
        subject: 'The state has credited your {amount} payment',
        lead: 'The state confirmed it on {date}. There is nothing more to do.',
      },
      card: {
        subject: 'Your card ending in {lastFour} expires soon',
        lead: 'It expires at the end of {month}. Please add another way to pay before then, so that no payment is missed.',
      },
      seeBill: 'See your bill and pay',
    },
    paidWith: 'Paid with',
    card: 'Card ending in {lastFour}',
    account: 'Bank account ending in {lastFour}',
    yourAuthorization: 'Your authorization, given {moment}',
    track: 'Track this payment',
    choose: 'Choose how to pay',
    help: 'Questions? Call {phone}. We will never ask for your password or PIN by email.',
    inThisLanguage: 'For help in English, call {phone} or go to {url}',
    text: '{unit}: {text} Reply STOP to stop texts.',
    link: '{unit}: see your bill and pay at {url} Reply STOP to stop texts.',
  },
  {
    subject: {
      receipt: 'Recibo: recibimos su pago de {amount}',
      authorization: 'Recibo: su pago bancario de {amount} está programado para el {date}',
      failed: 'Requiere su atención: su pago de {amount} no se realizó',
      cancelled: 'Usted canceló su pago de {amount}',
      returned: 'Requiere su atención: su pago de {amount} fue devuelto',
      restored: 'Su pago de {amount} vuelve a contar',
    },
    lead: {
      receipt: 'Gracias. Tenemos su pago y el estado lo acreditará el {date}.',
      authorization: 'Gracias. El dinero saldrá de su cuenta el {date}. Mantenga fondos suficientes hasta entonces.',
      failed: 'No se retiró dinero y este pago no cuenta para lo que debe.',
      cancelled: 'No se retiró dinero, ni se retirará.',
      returned: 'El dinero fue devuelto, así que este pago no cuenta para lo que debe.',
      restored:
        'El dinero volvió a nosotros, así que este pago cuenta para lo que debe. No tiene que pagarlo de nuevo.',
    },
    next: {
      retry:
        'Puede pagar con tarjeta, usar otra cuenta bancaria o pedirnos que intentemos de nuevo con esta cuenta el día que elija, si lo pide a más tardar el {date}. No lo intentaremos de nuevo a menos que lo pida.',
      cardsOnly:
        'Pague con tarjeta. Por ahora no podemos aceptar sus pagos bancarios; llámenos si quiere que lo revisemos.',
      payAgain: 'Pague de nuevo, con tarjeta o desde otra cuenta bancaria.',
    },
    news: {
      bill: {
        subject: 'Su factura de {month} está lista',
        lead: 'El estado facturó {amount} por {month}. La fecha límite de pago es el {date}.',
      },
      due: {
        subject: 'Recordatorio: debe pagar {amount} a más tardar el {date}',
        lead: 'Según nuestros registros, le falta pagar {amount} de su factura. Si acaba de pagar de otra forma, no tiene que pagar de nuevo.',
      },
      posted: {
        subject: 'El estado acreditó su pago de {amount}',
        lead: 'El estado lo confirmó el {date}. No tiene que hacer nada más.',
      },
      card: {
        subject: 'Su tarjeta que termina en {lastFour} vence pronto',
        lead: 'Vence a fines de {month}. Agregue otra forma de pago antes de esa fecha para que no falte ningún pago.',
      },
      seeBill: 'Ver su factura y pagar',
    },
    paidWith: 'Forma de pago',
    card: 'Tarjeta que termina en {lastFour}',
    account: 'Cuenta bancaria que termina en {lastFour}',
    yourAuthorization: 'Su autorización, dada el {moment}',
    track: 'Ver el avance de este pago',
    choose: 'Elegir cómo pagar',
    help: '¿Preguntas? Llame al {phone}. Nunca le pediremos su contraseña ni su PIN por correo electrónico.',
    inThisLanguage: 'Para recibir ayuda en español, llame al {phone} o visite {url}',
    text: '{unit}: {text} Responda STOP para no recibir más mensajes.',
    link: '{unit}: vea su factura y pague en {url} Responda STOP para no recibir más mensajes.',
  },
);
