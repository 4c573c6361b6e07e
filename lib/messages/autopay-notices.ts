/** The authorization of an autopay, and the notices about one. */
import { messages } from './define';

export const autopayNotices = messages(
  {
    authorization: {
      grant: 'I, {holder}, authorize the {unit} to take child support from {source} {schedule}.',
      account:
        'my {type, select, savings {savings} other {checking}} account ending in {lastFour} (routing number {routing}), by electronic debit,',
      card: 'my card ending in {lastFour},',
      until: 'This begins on {date}, and goes on until I cancel it or my case closes.',
      fixed:
        'A payment is {total}, including a fee of {fee}. I will be told at least 10 days before any higher amount is taken.',
      billed:
        'A payment follows my bill, and is never more than is left to pay on it. It is now at most {total}, including a fee of {fee}. I have the right to 10 days’ notice of every different amount, and choose to have it only before an amount that is higher than this, or than the last one I was told of.',
      debitTiming: 'The money leaves my account on or after the banking day that follows the date.',
      revoke:
        'I am allowed to use this way to pay. I can stop or change a payment on this site until {cutoff}, {state} time, on its date, or by calling {phone} before then. I agree to this on {today}.',
    },
    copy: 'Your authorization',
    see: 'See or change it',
    pay: 'Pay now',
    authorized: {
      subject: 'Your {once, select, yes {scheduled payment} other {autopay}} is set for {date}',
      lead: 'Keep this copy of what you agreed to. It replaces any earlier one for the same payments.',
    },
    raised: {
      subject: 'Your {once, select, yes {scheduled payment} other {autopay}} changes to {total} on {date}',
      lead: 'Your bill or a fee has changed. From {date}, a payment will be up to {total}. Until then we take no more than {before}, so check your bill and pay any difference yourself. You can change or cancel it before that date.',
    },
    lowered: {
      subject: 'Your {once, select, yes {scheduled payment} other {autopay}} goes down to {total} on {date}',
      lead: 'Your bill, your orders or a fee has changed. From {date}, a payment will be at most {total}, in place of {before}. There is nothing for you to do.',
    },
    cancelled: {
      subject: 'You canceled your {once, select, yes {scheduled payment} other {autopay}}',
      lead: 'We will make no more payments from it. You still owe what is on your bill.',
    },
    paused: {
      subject: 'You paused your autopay',
      lead: 'We will take nothing until you turn it back on. You still owe what is on your bill.',
    },
    resumed: {
      subject: 'Your autopay starts again on {date}',
      lead: 'The dates that passed while it was paused are not made up.',
    },
    'not-billed': {
      subject: 'Your {once, select, yes {scheduled payment} other {autopay}} took nothing on {date}',
      lead: 'The state has sent no bill for that month. If you think that you owe for it, please pay on the site.',
    },
    'case-closed': {
      subject: 'Your {once, select, yes {scheduled payment} other {autopay}} has stopped',
      lead: 'The state says that the orders it paid are no longer open, so we will take no more payments.',
    },
    missed: {
      subject: 'Action needed: your {once, select, yes {scheduled payment} other {autopay}} for {date} was not made',
      lead: 'We are sorry: our system could not make it on time, and we will not take it late without asking you. No money was taken. Please check your bill and pay what is left.',
    },
    'method-unusable': {
      subject: 'Action needed: your {once, select, yes {scheduled payment} other {autopay}} for {date} was not made',
      lead: 'Its card or bank account can no longer be used. No money was taken. Please pay now, and choose another way to pay for any later dates.',
    },
    'cards-only': {
      subject: 'Action needed: your {once, select, yes {scheduled payment} other {autopay}} for {date} was not made',
      lead: 'For now you can only pay by card. No money was taken. Please pay now by card, and choose a card for any later dates.',
    },
    'outside-limits': {
      subject: 'Action needed: your {once, select, yes {scheduled payment} other {autopay}} for {date} was not made',
      lead: 'The amount was outside the limits for one payment. No money was taken. Please check your bill and pay what is left.',
    },
  },
  {
    authorization: {
      grant: 'Yo, {holder}, autorizo al {unit} a cobrar la manutención de {source} {schedule}.',
      account:
        'mi cuenta {type, select, savings {de ahorros} other {de cheques}} que termina en {lastFour} (número de ruta {routing}), por débito electrónico,',
      card: 'mi tarjeta que termina en {lastFour},',
      until: 'Esto comienza el {date} y sigue hasta que yo lo cancele o se cierre mi caso.',
      fixed:
        'Cada pago es de {total}, incluido un cargo de {fee}. Se me avisará al menos 10 días antes de cobrar un monto mayor.',
      billed:
        'Cada pago sigue mi factura y nunca es mayor de lo que queda por pagar. Por ahora es de {total} como máximo, incluido un cargo de {fee}. Tengo derecho a un aviso de 10 días de todo monto distinto, y elijo recibirlo solo antes de un monto mayor que este o que el último que se me avisó.',
      debitTiming: 'El dinero sale de mi cuenta a partir del día hábil bancario que sigue a la fecha.',
      revoke:
        'Tengo permiso para usar esta forma de pago. Puedo detener o cambiar un pago en este sitio hasta las {cutoff}, hora de {state}, de su fecha, o llamando antes al {phone}. Acepto esto el {today}.',
    },
    copy: 'Su autorización',
    see: 'Verlo o cambiarlo',
    pay: 'Pagar ahora',
    authorized: {
      subject: 'Su {once, select, yes {pago programado} other {pago automático}} se hará el {date}',
      lead: 'Guarde esta copia de lo que aceptó. Reemplaza cualquier copia anterior de los mismos pagos.',
    },
    raised: {
      subject: 'Su {once, select, yes {pago programado} other {pago automático}} cambia a {total} el {date}',
      lead: 'Cambió su factura o un cargo. A partir del {date}, cada pago será de hasta {total}. Hasta entonces no cobramos más de {before}, así que revise su factura y pague usted la diferencia. Puede cambiarlo o cancelarlo antes de esa fecha.',
    },
    lowered: {
      subject: 'Su {once, select, yes {pago programado} other {pago automático}} baja a {total} el {date}',
      lead: 'Hubo un cambio en su factura, sus órdenes o un cargo. A partir del {date}, cada pago será de {total} como máximo, en lugar de {before}. No tiene que hacer nada.',
    },
    cancelled: {
      subject: 'Usted canceló su {once, select, yes {pago programado} other {pago automático}}',
      lead: 'No haremos más pagos con él. Usted sigue debiendo lo que indica su factura.',
    },
    paused: {
      subject: 'Usted pausó su pago automático',
      lead: 'No cobraremos nada hasta que lo reanude. Usted sigue debiendo lo que indica su factura.',
    },
    resumed: {
      subject: 'Su pago automático se reanuda el {date}',
      lead: 'Las fechas que pasaron durante la pausa no se cobran.',
    },
    'not-billed': {
      subject: 'Su {once, select, yes {pago programado} other {pago automático}} no cobró nada el {date}',
      lead: 'El estado no envió factura de ese mes. Si cree que debe ese mes, pague en el sitio.',
    },
    'case-closed': {
      subject: 'Su {once, select, yes {pago programado} other {pago automático}} terminó',
      lead: 'El estado indica que las órdenes que pagaba ya no están vigentes, así que no haremos más cobros.',
    },
    missed: {
      subject:
        'Requiere su atención: no se hizo su {once, select, yes {pago programado} other {pago automático}} del {date}',
      lead: 'Lo sentimos: nuestro sistema no pudo hacerlo a tiempo y no lo cobraremos tarde sin consultarle. No se le cobró nada. Revise su factura y pague lo que falte.',
    },
    'method-unusable': {
      subject:
        'Requiere su atención: no se hizo su {once, select, yes {pago programado} other {pago automático}} del {date}',
      lead: 'Su tarjeta o cuenta bancaria ya no se puede usar. No se le cobró nada. Pague ahora y elija otra forma de pago para las fechas siguientes.',
    },
    'cards-only': {
      subject:
        'Requiere su atención: no se hizo su {once, select, yes {pago programado} other {pago automático}} del {date}',
      lead: 'Por ahora solo puede pagar con tarjeta. No se le cobró nada. Pague ahora con tarjeta y elija una tarjeta para las fechas siguientes.',
    },
    'outside-limits': {
      subject:
        'Requiere su atención: no se hizo su {once, select, yes {pago programado} other {pago automático}} del {date}',
      lead: 'El monto estaba fuera de los límites de un pago. No se le cobró nada. Revise su factura y pague lo que falte.',
    },
  },
);
