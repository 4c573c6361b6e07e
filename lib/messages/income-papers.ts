/** The statements and the proof of income of a parent who receives support, and the page that lists them. */
import { messages } from './define';

export const incomePapers = messages(
  {
    statements: {
      title: 'Statements and proof of income',
      lead: 'They show what you were paid. They do not show your address, your bank or the other parent.',
      proof: 'Proof of income',
      months: 'The last {count, number} full months',
      proofNote: 'For a landlord, a lender or a benefits office',
      year: 'All of {year}',
      paid: '{amount} paid to you',
    },
    paper: {
      statement: 'Statement of support received',
      proof: 'Proof of child support income',
      payee: 'Paid to',
      period: 'Period',
      span: '{from} to {to}',
      total: 'Paid in this period',
      average: 'An average of {amount} a month',
      record:
        'These are the payments that we sent to this person, as our records stand on {date}. Payments that came back or were stopped are left out. Past payments are no promise of future ones.',
      months: 'By month',
      payments: 'Payments',
      month: 'Month',
      date: 'Date',
      amount: 'Amount',
      sum: 'Total',
      none: 'No payments in this period.',
    },
  },
  {
    statements: {
      title: 'Estados de cuenta y comprobante de ingresos',
      lead: 'Muestran lo que se le pagó. No muestran su dirección, su banco ni al otro padre.',
      proof: 'Comprobante de ingresos',
      months: 'Los últimos {count, number} meses completos',
      proofNote: 'Para un arrendador, un prestamista o una oficina de beneficios',
      year: 'Todo {year}',
      paid: '{amount} pagados a usted',
    },
    paper: {
      statement: 'Estado de cuenta de manutención recibida',
      proof: 'Comprobante de ingresos por manutención de menores',
      payee: 'Pagado a',
      period: 'Período',
      span: 'Del {from} al {to}',
      total: 'Pagado en este período',
      average: 'Un promedio de {amount} al mes',
      record:
        'Estos son los pagos que enviamos a esta persona, según nuestros registros al {date}. No incluyen pagos devueltos ni suspendidos. Los pagos pasados no garantizan pagos futuros.',
      months: 'Por mes',
      payments: 'Pagos',
      month: 'Mes',
      date: 'Fecha',
      amount: 'Monto',
      sum: 'Total',
      none: 'No hubo pagos en este período.',
    },
  },
);
