/** Words about a payment that the site, the phone and the notices share. */
import { messages } from './define';

export const payments = messages(
  {
    unit: '{state} Child Support Payment Center',
    support: 'Child support',
    cardFee: 'Card fee',
    bankFee: 'Bank payment fee',
    total: 'Total',
    confirmation: 'Confirmation number',
    case: 'Case {caseNumber}',
    order: 'Case {caseNumber}, order {orderNumber}',
    authorization:
      'I, {holder}, authorize the {unit} to {again, select, yes {try again, one time, to take} other {take, one time,}} {total} from my {type, select, savings {savings} other {checking}} account ending in {lastFour} (routing number {routing}) by electronic debit, on or after {settlesOn}. I am allowed to use this account. I can cancel on this site until {cutoff} on {sendOn}, or by calling {phone} before then. I agree to this on {today}.',
    script:
      'Today, {today}, you, {holder}, authorize the {unit} to {again, select, yes {try again, one time, to take} other {take, one time,}} {total} from your {type, select, savings {savings} other {checking}} account ending in {lastFour} by electronic debit, on or after {settlesOn}. You confirm that you may use this account. To ask a question or to cancel, call {phone} before {cutoff} on {sendOn}. We will send you a written confirmation.',
    why: {
      'no-funds': 'Your bank said there was not enough money in the account.',
      'account-closed': 'Your bank said the account is closed or frozen. We will not use it again.',
      'account-wrong':
        'Your bank could not find the account, or does not allow payments from it. We will not use it again.',
      'not-authorized': 'Your bank was told that this payment was not approved.',
      stopped: 'Your bank was asked to stop this payment.',
      'bank-refused': 'Your bank sent this payment back. Your bank can tell you why.',
      'account-disabled': 'This bank account cannot be used, so we did not send the payment.',
      'cards-only': 'For now you can only pay by card, so we did not send this bank payment.',
      'by-payer': 'You canceled this payment.',
      'not-finished': 'The card page was closed before the payment was finished.',
      'card-unavailable': 'We could not reach the card service.',
      'card-declined': 'The card’s bank declined the charge. The bank can tell you why.',
      'card-needs-approval':
        'The card’s bank wants you to approve this charge yourself. Pay on the card page to do that.',
      'too-many-declines': 'The card page was closed after several cards were declined.',
      refunded: 'The payment was refunded.',
      disputed: 'The charge was disputed with the card’s bank, which took the money back.',
      'sender-reversed': 'The sender took this payment back.',
    },
  },
  {
    unit: 'Centro de Pagos de Manutención de {state}',
    support: 'Manutención infantil',
    cardFee: 'Cargo por tarjeta',
    bankFee: 'Cargo por pago bancario',
    total: 'Total',
    confirmation: 'Número de confirmación',
    case: 'Caso {caseNumber}',
    order: 'Caso {caseNumber}, orden {orderNumber}',
    authorization:
      'Yo, {holder}, autorizo al {unit} a {again, select, yes {intentar de nuevo, una sola vez, retirar} other {retirar, una sola vez,}} {total} de mi cuenta {type, select, savings {de ahorros} other {de cheques}} que termina en {lastFour} (número de ruta {routing}) por débito electrónico, a partir del {settlesOn}. Tengo permiso para usar esta cuenta. Puedo cancelar en este sitio hasta el {sendOn}, {cutoff}, o llamando antes al {phone}. Acepto esto el {today}.',
    script:
      'Hoy, {today}, usted, {holder}, autoriza al {unit} a {again, select, yes {intentar de nuevo, una sola vez, retirar} other {retirar, una sola vez,}} {total} de su cuenta {type, select, savings {de ahorros} other {de cheques}} que termina en {lastFour} por débito electrónico, a partir del {settlesOn}. Usted confirma que tiene permiso para usar esta cuenta. Para preguntar o cancelar, llame al {phone} a más tardar el {sendOn}, {cutoff}. Le enviaremos una confirmación por escrito.',
    why: {
      'no-funds': 'Su banco indicó que no había suficiente dinero en la cuenta.',
      'account-closed': 'Su banco indicó que la cuenta está cerrada o congelada. No la volveremos a usar.',
      'account-wrong': 'Su banco no encontró la cuenta o no permite pagos desde ella. No la volveremos a usar.',
      'not-authorized': 'Su banco recibió el aviso de que este pago no estaba autorizado.',
      stopped: 'Su banco recibió la orden de detener este pago.',
      'bank-refused': 'Su banco devolvió este pago. Su banco puede decirle por qué.',
      'account-disabled': 'Esta cuenta bancaria no se puede usar, así que no enviamos el pago.',
      'cards-only': 'Por ahora solo puede pagar con tarjeta, así que no enviamos este pago bancario.',
      'by-payer': 'Usted canceló este pago.',
      'not-finished': 'La página de la tarjeta se cerró antes de terminar el pago.',
      'card-unavailable': 'No pudimos comunicarnos con el servicio de tarjetas.',
      'card-declined': 'El banco de la tarjeta rechazó el cobro. El banco puede decirle por qué.',
      'card-needs-approval':
        'El banco de la tarjeta pide que usted apruebe este cobro. Para hacerlo, pague en la página de la tarjeta.',
      'too-many-declines': 'La página de la tarjeta se cerró después de varios rechazos.',
      refunded: 'El pago se reembolsó.',
      disputed: 'El cobro se disputó con el banco de la tarjeta, que retiró el dinero.',
      'sender-reversed': 'El remitente retiró este pago.',
    },
  },
);
