/** The help section's article for a parent who receives support. */
import { messages } from './define';

export const helpReceiving = messages(
  {
    receiving: {
      title: 'Receiving support',
      lead: 'When your money comes, direct deposit, and what to do if a payment is late.',
      parts: {
        when: {
          heading: 'When your money comes',
          text: 'We tell the state of each payment that we receive. The state decides your share, and we then send it to you. Sign in, or call {phone}, to learn what is on its way and when to expect it.',
        },
        deposit: {
          heading: 'Direct deposit',
          text: 'It is free, and faster than a check. Sign in or call to give us an account in your name. We check it with your bank first, which takes about a week, and your checks keep coming meanwhile.',
        },
        check: {
          heading: 'If a check is lost, stolen or late',
          text: 'Sign in, open the payment and report it, or call {phone}. We will stop the check and pay you again. If you move, change your address here at once.',
        },
        hold: {
          heading: 'If the state is holding a payment',
          text: 'Your account shows how much, why, and when the state expects to release it. We cannot release it ourselves. Your county office can tell you more.',
        },
        proof: {
          heading: 'Proof of income',
          text: 'Sign in to download a record of what you were paid, for a landlord, a lender or a benefits office. An agent can also mail it.',
        },
        theft: {
          heading: 'If someone else asks for your money',
          text: 'We write to you whenever we are asked to send your support to a new account. If you did not ask, or your payments stop coming, call {phone} at once. You need no password or PIN to freeze the change.',
        },
      },
    },
  },
  {
    receiving: {
      title: 'Recibir manutención',
      lead: 'Cuándo llega su dinero, el depósito directo y qué hacer si un pago se retrasa.',
      parts: {
        when: {
          heading: 'Cuándo llega su dinero',
          text: 'Informamos al estado de cada pago que recibimos. El estado decide cuánto le corresponde a usted, y entonces se lo enviamos. Inicie sesión o llame al {phone} para saber qué está en camino y cuándo debe llegar.',
        },
        deposit: {
          heading: 'Depósito directo',
          text: 'Es gratis y más rápido que un cheque. Inicie sesión o llámenos para darnos una cuenta a su nombre. Primero la verificamos con su banco, lo que tarda cerca de una semana. Mientras tanto, seguirá recibiendo sus cheques.',
        },
        check: {
          heading: 'Si un cheque se pierde, se lo roban o no llega',
          text: 'Inicie sesión, abra el pago y repórtelo, o llame al {phone}. Anularemos el cheque y le pagaremos de nuevo. Si se muda, cambie su dirección aquí cuanto antes.',
        },
        hold: {
          heading: 'Si el estado tiene retenido un pago',
          text: 'Su cuenta muestra el monto, el motivo y cuándo espera liberarlo el estado. Nosotros no podemos liberarlo. La oficina de su condado puede darle más información.',
        },
        proof: {
          heading: 'Comprobante de ingresos',
          text: 'Inicie sesión para descargar una constancia de lo que se le pagó. Sirve para alquilar una vivienda, pedir un préstamo o solicitar beneficios. También podemos enviársela por correo postal.',
        },
        theft: {
          heading: 'Si otra persona pide su dinero',
          text: 'Le escribimos cada vez que nos piden enviar su manutención a una cuenta nueva. Si usted no lo pidió, o si sus pagos dejan de llegar, llame de inmediato al {phone}. No necesita contraseña ni PIN para congelar el cambio.',
        },
      },
    },
  },
);
