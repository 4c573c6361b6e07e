/** Words about a remittance that the site and its downloads share. */
import { messages } from './define';

export const remittances = messages(
  {
    authorization:
      'For {employer}, I authorize the {unit} to debit {total} from the {type, select, savings {savings} other {checking}} account ending in {lastFour} (routing number {routing}), on or after {settlesOn}. I may act for the account’s holder, which agrees to be bound by the Nacha Operating Rules. We can cancel on this site until {cutoff} on {sendOn}, or by calling {phone} before then.',
    repeatAuthorization:
      'I also authorize the same debit {every}, from {first}, without lump sums or employees who have left or have no pay, until we stop it. When a pay day is not a banking day, the debit is on the banking day before.',
    every: { week: 'every week', 'two-weeks': 'every two weeks', 'half-month': 'twice a month', month: 'every month' },
    problems: {
      unmatched:
        'We could not match this row. Check the case number and the whole SSN against the withholding order. If they are right, send the row to research.',
      'not-checked':
        'This employee is not on your roster, and we have looked up as many as we can for now. Check the numbers and review again in an hour, or send the row to research.',
      'wrong-person': 'This case is on your roster with another SSN or name. Check both against the withholding order.',
      'order-closed':
        'The state has closed this order. If you have a new one, enter its order number. If not, leave the row out, or send what you withheld to research.',
      'order-uncertain': 'This case has several open orders. Enter the order number from the withholding order.',
      'in-research':
        'You chose to send this row to research. It will be paid, and the family may wait while our staff find its case.',
      'amount-unusual': 'This is far from the usual {usual}. Check the amount.',
      'amount-zero':
        'This reports no pay, where the usual is {usual}. If the employee has left, edit the row and say so.',
      'already-sent':
        'You have already sent this amount for this employee and pay date. Leave it out unless it is owed twice.',
      late: 'The law allows {days} business days after the pay date, and they have passed. Send it now all the same.',
      'date-far-ahead': 'This pay date is more than a month away. Check it.',
      'was-terminated': 'Your roster says that this employee has left. If they are back, change the roster.',
      'not-on-roster':
        'This employee is not on your roster, and will be added when you pay. Check that they work for you.',
    },
    severity: { error: 'Error', warning: 'Warning' },
    status: {
      unfinished: 'Card payment not finished',
      'awaiting-credit': 'Waiting for your bank’s credit',
      authorized: 'On its way',
      received: 'Received',
      sent: 'Sent to the state',
      posted: 'Posted',
      'in-review': 'In research',
      cancelled: 'Canceled',
      failed: 'Did not go through',
      returned: 'Came back',
    },
    headings: {
      sheet: 'Sheet',
      line: 'Line',
      severity: 'Severity',
      field: 'Field',
      code: 'Code',
      cure: 'What to do',
      leftOut: 'Left out',
      confirmation: 'Confirmation number',
      case: 'Case number',
      order: 'Order number',
      ssn: 'SSN',
      lastName: 'Last name',
      firstName: 'First name',
      payDate: 'Pay date',
      amount: 'Amount',
      medical: 'Medical',
      terminated: 'Terminated',
      lumpSum: 'Lump sum',
      status: 'Status',
      postedOn: 'Posted on',
      receiptNumber: 'State receipt number',
    },
    fee: 'Fee',
    total: 'Total',
  },
  {
    authorization:
      'En nombre de {employer}, autorizo al {unit} a debitar {total} de la cuenta {type, select, savings {de ahorros} other {de cheques}} que termina en {lastFour} (número de ruta {routing}), a partir del {settlesOn}. Puedo actuar en nombre del titular de la cuenta, que acepta regirse por las Reglas Operativas de Nacha. Podemos cancelar en este sitio hasta el {sendOn}, {cutoff}, o llamando antes al {phone}.',
    repeatAuthorization:
      'También autorizo el mismo débito {every}, desde el {first}, sin pagos únicos ni empleados que se hayan ido o no tengan sueldo, hasta que lo detengamos. Si un día de pago no es día hábil bancario, el débito se hará el día hábil bancario anterior.',
    every: {
      week: 'cada semana',
      'two-weeks': 'cada dos semanas',
      'half-month': 'dos veces al mes',
      month: 'cada mes',
    },
    problems: {
      unmatched:
        'No pudimos identificar esta fila. Compare el número de caso y el SSN completo con la orden de retención. Si son correctos, envíe la fila a investigación.',
      'not-checked':
        'Este empleado no está en su lista y por ahora no podemos buscar a más. Compruebe los números y revise de nuevo en una hora, o envíe la fila a investigación.',
      'wrong-person': 'Este caso está en su lista con otro SSN u otro nombre. Compare ambos con la orden de retención.',
      'order-closed':
        'El estado cerró esta orden. Si tiene una nueva, escriba su número. Si no, excluya la fila o envíe a investigación lo que retuvo.',
      'order-uncertain':
        'Este caso tiene varias órdenes abiertas. Escriba el número que aparece en la orden de retención.',
      'in-research':
        'Usted eligió enviar esta fila a investigación. Se pagará, y la familia podría esperar mientras nuestro personal encuentra el caso.',
      'amount-unusual': 'Es muy distinto del monto habitual de {usual}. Compruebe el monto.',
      'amount-zero':
        'Esto informa que no hubo sueldo, y lo habitual es {usual}. Si la persona dejó el empleo, edite la fila e indíquelo.',
      'already-sent':
        'Ya envió este monto para este empleado y esta fecha de pago. Exclúyalo, salvo que se deba dos veces.',
      late: 'Han pasado más de los {days} días hábiles que permite la ley desde la fecha de pago. Envíelo ahora de todos modos.',
      'date-far-ahead': 'Falta más de un mes para esta fecha de pago. Compruébela.',
      'was-terminated': 'Según su lista, este empleado ya no trabaja para usted. Si regresó, cambie la lista.',
      'not-on-roster':
        'Este empleado no está en su lista y se agregará cuando pague. Compruebe que trabaja para usted.',
    },
    severity: { error: 'Error', warning: 'Advertencia' },
    status: {
      unfinished: 'Pago con tarjeta sin terminar',
      'awaiting-credit': 'En espera del crédito de su banco',
      authorized: 'En camino',
      received: 'Recibido',
      sent: 'Enviado al estado',
      posted: 'Registrado',
      'in-review': 'En investigación',
      cancelled: 'Cancelado',
      failed: 'No se realizó',
      returned: 'Devuelto',
    },
    headings: {
      sheet: 'Hoja',
      line: 'Línea',
      severity: 'Gravedad',
      field: 'Campo',
      code: 'Código',
      cure: 'Qué hacer',
      leftOut: 'Excluida',
      confirmation: 'Número de confirmación',
      case: 'Número de caso',
      order: 'Número de orden',
      ssn: 'SSN',
      lastName: 'Apellido',
      firstName: 'Nombre',
      payDate: 'Fecha de pago',
      amount: 'Monto',
      medical: 'Seguro médico',
      terminated: 'Fin del empleo',
      lumpSum: 'Pago único',
      status: 'Situación',
      postedOn: 'Fecha de registro',
      receiptNumber: 'Número de recibo del estado',
    },
    fee: 'Cargo',
    total: 'Total',
  },
);
