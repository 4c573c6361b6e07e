/** Paying without an account. */
import { messages } from './define';

export const guest = messages(
  {
    title: 'Pay without an account',
    lead: 'Pay by card, for yourself or for someone else. It takes about a minute.',
    whichCase: 'Which case?',
    caseNumber: 'Case number',
    caseHint: '{digits, plural, =0 {As it is on the bill.} other {# digits, on the bill.}}',
    proof: 'Code on the bill, or last 4 digits of the SSN',
    proofHint: 'The code looks like 7K2M-9QXD. The Social Security number is that of the parent who pays support.',
    proofAgain: 'Enter it once more. We do not keep it.',
    private: 'To protect both parents, we show no names or balances here.',
    yourPayment: 'Your payment',
    amount: 'Amount',
    amountHint: '{fee}. You will see the total before you pay.',
    who: 'Who is paying?',
    parent: 'The parent who pays support',
    other: 'Someone else, such as a relative',
    email: 'Email for a receipt (optional)',
    haveAccount: 'With an account you can see your bill, pay from a bank account and set up autopay.',
    signIn: 'Sign in',
    problem: {
      caseNumber:
        '{digits, plural, =0 {Enter the letters and digits of the case number} other {Enter the # digits of the case number}}',
      proof: 'Enter the 8 characters of the code on the bill, or the last 4 digits of the SSN',
      amount: 'Enter the amount in dollars and cents, like 125.50',
      source: 'Choose who is paying',
      email: 'Enter an email address like name@example.com, or leave it empty',
      'no-match':
        'We cannot take a payment with those details. Check the case number and the code or digits, or call {phone}',
      throttled:
        'There have been too many tries, and no money was taken. Try again in an hour, sign in to pay, or call {phone}',
      'try-later':
        'No money was taken for this payment. An earlier card payment of this amount may have gone through, and we cannot reach the card service to ask. Try again in a few minutes, or call {phone}',
    },
    repeats:
      'A card payment of {amount} for this case got no answer at first, but it did go through. Go on only if you mean to pay again.',
    unanswered: 'An earlier payment has no answer yet',
    unansweredText:
      'A card payment of {amount} for this case may have gone through. If it was yours, do not pay again: open its link in a few minutes. If you go on, we take nothing until the card service says how that one ended.',
    paidBy: 'Paid by',
    receiptTo: 'Receipt to',
    split: 'If a case has more than one order, we share a payment among them in proportion to their monthly support.',
    lapsed: 'This page has expired',
    lapsedText: 'No money was taken. Start again to make a payment.',
    track: 'Track this payment',
    keep: 'Keep this link',
    keepText:
      'It shows where your payment is until the state posts it. Anyone who has the link can see this payment, and nothing else about the case.',
  },
  {
    title: 'Pague sin una cuenta',
    lead: 'Pague con tarjeta, por usted o por otra persona. Toma cerca de un minuto.',
    whichCase: '¿Qué caso?',
    caseNumber: 'Número de caso',
    caseHint: '{digits, plural, =0 {Tal como aparece en la factura.} other {# dígitos, en la factura.}}',
    proof: 'Código de la factura, o últimos 4 dígitos del número de Seguro Social',
    proofHint:
      'El código se parece a 7K2M-9QXD. El número de Seguro Social es el del padre o la madre que paga la manutención.',
    proofAgain: 'Escríbalo una vez más. No lo guardamos.',
    private: 'Para proteger a ambas partes, aquí no mostramos nombres ni saldos.',
    yourPayment: 'Su pago',
    amount: 'Monto',
    amountHint: '{fee}. Verá el total antes de pagar.',
    who: '¿Quién paga?',
    parent: 'El padre o la madre que paga la manutención',
    other: 'Otra persona, como un familiar',
    email: 'Correo electrónico para el recibo (opcional)',
    haveAccount: 'Con una cuenta puede ver su factura, pagar desde una cuenta bancaria y activar el pago automático.',
    signIn: 'Iniciar sesión',
    problem: {
      caseNumber:
        '{digits, plural, =0 {Escriba las letras y los dígitos del número de caso} other {Escriba los # dígitos del número de caso}}',
      proof: 'Escriba los 8 caracteres del código de la factura, o los últimos 4 dígitos del número de Seguro Social',
      amount: 'Escriba el monto en dólares y centavos, por ejemplo 125.50',
      source: 'Elija quién paga',
      email: 'Escriba un correo electrónico como nombre@example.com, o déjelo en blanco',
      'no-match':
        'No podemos aceptar un pago con esos datos. Revise el número de caso y el código o los dígitos, o llame al {phone}',
      throttled:
        'Hubo demasiados intentos y no se le cobró nada. Intente de nuevo en una hora, inicie sesión para pagar o llame al {phone}',
      'try-later':
        'No se le cobró nada por este pago. Es posible que ya se haya cobrado un pago con tarjeta por este monto, y no podemos comunicarnos con el servicio de tarjetas para confirmarlo. Intente de nuevo en unos minutos o llame al {phone}',
    },
    repeats:
      'Un pago con tarjeta de {amount} para este caso no tuvo respuesta al principio, pero sí se cobró. Continúe solo si quiere pagar otra vez.',
    unanswered: 'Un pago anterior todavía no tiene respuesta',
    unansweredText:
      'Es posible que ya se haya cobrado un pago con tarjeta de {amount} para este caso. Si era suyo, no pague de nuevo: abra su enlace en unos minutos. Si continúa, no le cobraremos nada hasta que el servicio de tarjetas nos diga cómo terminó.',
    paidBy: 'Quién paga',
    receiptTo: 'Enviar el recibo a',
    split: 'Si un caso tiene más de una orden, repartimos el pago entre ellas en proporción a su manutención mensual.',
    lapsed: 'Esta página venció',
    lapsedText: 'No se le cobró nada. Comience de nuevo para hacer un pago.',
    track: 'Ver el avance de este pago',
    keep: 'Guarde este enlace',
    keepText:
      'Muestra dónde está su pago hasta que el estado lo registre. Quien tenga el enlace puede ver este pago, y nada más sobre el caso.',
  },
);
