import { messages } from './define';

export const home = messages(
  {
    title: 'Pay child support',
    headline: 'Pay child support, and see it arrive.',
    lead: 'Check what you owe in {state}, pay by bank account or card, and follow your payment until the state posts it.',
    signIn: 'Sign in to pay',
    account: 'Go to your account',
    guest: 'Pay without an account',
    activate: 'First time here? Set up your account',
    others: {
      receiving: 'Do you receive support?',
      receivingText: 'Sign in to see when your money will come, and set up direct deposit.',
      employer: 'Are you an employer?',
      employerText: 'Send withheld support from your payroll file, and report new hires.',
    },
    ifNow: {
      title: 'If you pay now',
      lead: 'The state will credit your payment on:',
      card: 'By card',
      saved: 'From a saved bank account',
      new: 'From a new bank account',
    },
    ways: {
      title: 'Ways to pay',
      bank: 'Bank account',
      bankText:
        'Pay from checking or savings. We check a new account with your bank first, so its first payment takes a few days longer.',
      card: 'Debit or credit card',
      cardText: 'The fastest way. Pay before {cutoff} on a business day and the state credits it that same day.',
      range: 'From {min} to {max} a payment',
      work: 'Through your employer',
      workFee: 'Nothing to do',
      workText:
        'If your employer takes support from your pay, it comes to us directly. Sign in to see each payment arrive.',
    },
    journey: {
      title: 'How a payment travels',
      lead: 'Every payment has its own tracking page, with a date for each step.',
      authorized:
        'You review the amount, the fee and the dates, then confirm. You get a confirmation number and a receipt.',
      received: 'The money reaches us: right away by card, or on the day it leaves your bank account.',
      sent: 'Every business day at {cutoff}, we tell the state about the payments we have received.',
      posted: 'The state credits the payment to your case and decides how it is paid out.',
    },
    phone: {
      title: 'Pay or check by phone, day or night',
      text: 'Hear what you owe or when your money will come, make a payment, or set up direct deposit, in English or Spanish. If you have no PIN, you can ask for one on the call.',
    },
  },
  {
    title: 'Pague la manutención infantil',
    headline: 'Pague la manutención y vea cómo llega.',
    lead: 'Consulte lo que debe en {state}, pague con cuenta bancaria o tarjeta y siga su pago hasta que el estado lo registre.',
    signIn: 'Iniciar sesión para pagar',
    account: 'Ir a su cuenta',
    guest: 'Pagar sin una cuenta',
    activate: '¿Es su primera vez? Active su cuenta',
    others: {
      receiving: '¿Recibe manutención?',
      receivingText: 'Inicie sesión para ver cuándo llegará su dinero e inscribirse en el depósito directo.',
      employer: '¿Es empleador?',
      employerText: 'Envíe la manutención retenida con su archivo de nómina e informe las nuevas contrataciones.',
    },
    ifNow: {
      title: 'Si paga ahora',
      lead: 'El estado acreditará su pago el:',
      card: 'Con tarjeta',
      saved: 'Con una cuenta bancaria guardada',
      new: 'Con una cuenta bancaria nueva',
    },
    ways: {
      title: 'Formas de pago',
      bank: 'Cuenta bancaria',
      bankText:
        'Pague desde su cuenta de cheques o de ahorros. Primero verificamos cada cuenta nueva con su banco, así que el primer pago tarda unos días más.',
      card: 'Tarjeta de débito o crédito',
      cardText:
        'Es lo más rápido. Pague en un día hábil antes del cierre ({cutoff}) y el estado lo acredita ese mismo día.',
      range: 'De {min} a {max} por pago',
      work: 'Por medio de su empleador',
      workFee: 'Sin trámites',
      workText:
        'Si su empleador descuenta la manutención de su sueldo, nos la envía directamente. Inicie sesión para ver llegar cada pago.',
    },
    journey: {
      title: 'El recorrido de un pago',
      lead: 'Cada pago tiene su propia página de seguimiento, con la fecha de cada paso.',
      authorized:
        'Usted revisa el monto, el cargo y las fechas, y confirma. Recibe un número de confirmación y un recibo.',
      received: 'El dinero nos llega: al instante con tarjeta, o el día en que sale de su cuenta bancaria.',
      sent: 'Al cierre de cada día hábil ({cutoff}), informamos al estado de los pagos que recibimos.',
      posted: 'El estado acredita el pago a su caso y decide cómo se distribuye.',
    },
    phone: {
      title: 'Pague o consulte por teléfono, de día o de noche',
      text: 'Escuche cuánto debe o cuándo llegará su dinero, haga un pago o inscríbase en el depósito directo, en español o en inglés. Si no tiene PIN, puede pedirlo en la llamada.',
    },
  },
);
