/** What an agent sends or reads out to a parent. */
import { messages } from './define';

export const agents = messages(
  {
    code: {
      subject: 'The code for your call',
      text: 'Your code is {code}. Read it only to our agent, on a call that you made to us. If you did not call us, give it to no one.',
    },
    receipt: { subject: 'The receipt that you asked for', link: 'Download the receipt' },
    statement: { subject: 'The statement that you asked for', link: 'Download the statement' },
    proof: { subject: 'The proof of income that you asked for', link: 'Download the proof of income' },
    signIn: 'To keep it private, you need to sign in to open it.',
    enclosed: 'Here is the copy that you asked our agent for.',
    unlocked: {
      subject: 'We unlocked your account',
      text: 'An agent unlocked your account at your request. Your password and PIN have not changed.',
    },
    key: {
      'payment-card-number': 'On your keypad, please enter the card number, then press pound.',
      'expiration-date': 'Now enter the expiration date as 4 digits, month and year, then press pound.',
      'security-code': 'Now enter the card’s security code, then press pound.',
      'postal-code': 'Now enter the billing ZIP code, then press pound.',
    },
    review: { from: 'From', leaves: 'Leaves the account', credited: 'Credited to the case' },
    confirmation: 'Your confirmation number is {number}.',
    timeline: {
      case: 'Case {caseNumber}',
      check: 'Check {number}',
      cashed: 'Cashed',
      holdEnded: 'A hold of {amount} has ended',
    },
  },
  {
    code: {
      subject: 'El código para su llamada',
      text: 'Su código es {code}. Léaselo solo a nuestro agente, en una llamada que usted nos haya hecho. Si usted no nos llamó, no se lo dé a nadie.',
    },
    receipt: { subject: 'El recibo que pidió', link: 'Descargar el recibo' },
    statement: { subject: 'El estado de cuenta que pidió', link: 'Descargar el estado de cuenta' },
    proof: { subject: 'El comprobante de ingresos que pidió', link: 'Descargar el comprobante de ingresos' },
    signIn: 'Para proteger su privacidad, debe iniciar sesión para abrirlo.',
    enclosed: 'Aquí tiene la copia que le pidió a nuestro agente.',
    unlocked: {
      subject: 'Desbloqueamos su cuenta',
      text: 'Un agente desbloqueó su cuenta a petición suya. Su contraseña y su PIN no cambiaron.',
    },
    key: {
      'payment-card-number': 'En su teclado, marque el número de la tarjeta y luego oprima numeral.',
      'expiration-date': 'Ahora marque la fecha de vencimiento con 4 dígitos, mes y año, y luego oprima numeral.',
      'security-code': 'Ahora marque el código de seguridad de la tarjeta y luego oprima numeral.',
      'postal-code': 'Ahora marque el código postal de facturación y luego oprima numeral.',
    },
    review: { from: 'Desde', leaves: 'Sale de la cuenta', credited: 'Se acredita al caso' },
    confirmation: 'Su número de confirmación es {number}.',
    timeline: {
      case: 'Caso {caseNumber}',
      check: 'Cheque {number}',
      cashed: 'Cobrado',
      holdEnded: 'Terminó una retención de {amount}',
    },
  },
);
