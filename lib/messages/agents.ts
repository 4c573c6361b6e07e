/** What an agent sends to a parent. */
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
  },
);
