/** The help section. Each article is a list of parts, and its figures come from the state's policy. */
import { about } from './about';
import { messages } from './define';
import { helpReceiving } from './help-receiving';

export const help = messages(
  {
    title: 'Help',
    lead: 'Answers about paying and receiving support, and who to ask about your case.',
    more: 'Do it online',
    links: {
      pay: 'Make a payment',
      guest: 'Pay without an account',
      autopay: 'Set up autopay',
      activate: 'Set up your account',
      received: 'See the payments to you',
      deposit: 'Set up direct deposit',
      counties: 'Find your county office',
      security: 'Check where you are signed in',
    },
    activateText: 'For your first time here, or to get back in.',
    missing: 'I paid and it is missing',
    missingText: 'Open a request that you can follow.',
    address: 'Change of address',
    addressText: 'Send your new address to the state.',
    counties: {
      title: 'County offices',
      lead: 'Your county office handles your order, the amount you owe and enforcement. We handle only the payments.',
      yours: '{count, plural, one {Your county office} other {Your county offices}}',
      all: 'Every county',
      summary: 'Addresses and phone numbers, for questions about your order or what you owe.',
      name: '{name} County',
      none: 'No offices are listed yet',
      noneText: 'Look on your bill, or call {phone}.',
    },
    feeTable: { title: 'What you would pay', amount: 'Support', bank: 'Total by bank account', card: 'Total by card' },
    articles: {
      'ways-to-pay': {
        title: 'Ways to pay',
        lead: 'By bank account or card, once or on a schedule, with or without an account.',
        parts: {
          bank: {
            heading: 'Bank account',
            text: 'Sign in and pay from checking or savings, from {bankMin} to {bankMax} a payment. We check a new account with your bank first, so its first payment takes a few days longer.',
          },
          card: {
            heading: 'Debit or credit card',
            text: 'The fastest way, from {cardMin} to {cardMax} a payment. You type the card number on a page run by Stripe, our card processor.',
          },
          autopay: {
            heading: 'Autopay',
            text: 'Sign in to schedule one payment, or to pay weekly, every two weeks, twice a month or monthly. You can skip, pause or cancel.',
          },
          guest: {
            heading: 'Without an account',
            text: 'Anyone can pay by card with the case number and either the code on the bill or the last 4 digits of the paying parent’s Social Security number. The page shows no name and no balance.',
          },
          work: {
            heading: 'Through your employer',
            text: 'If your employer takes support from your pay, it comes to us directly. Sign in to see each payment arrive. If you change jobs, tell your county office, and pay here until the new employer starts.',
          },
          mail: {
            heading: 'Check or money order',
            text: 'Follow the directions on your bill, and write your case number on the check. Allow time for the mail, and never send cash.',
          },
        },
      },
      timing: {
        title: 'When a payment counts',
        lead: 'Before you confirm a payment, we show you the date on which the state will credit it.',
        parts: {
          cutoff: {
            heading: 'The daily cut-off',
            text: 'Our day ends at {cutoff} on business days. A payment made after that, or on a weekend or holiday, belongs to the next business day.',
          },
          card: { heading: 'By card', text: 'Pay before the cut-off and the state credits it that same day.' },
          bank: {
            heading: 'By bank account',
            text: 'The money leaves your account one banking day after we send the request to the bank, and is credited once it has. A new account is checked first, which adds about four banking days.',
          },
          month: {
            heading: 'At the end of the month',
            text: 'A payment made in the last days of a month may be credited in the next. Check the date on the review page, and pay by card if time is short.',
          },
          family: {
            heading: 'When the family gets it',
            text: 'The state decides how each payment is shared out and when it is sent. Your county office can explain what happened to yours.',
          },
        },
      },
      fees: {
        title: 'Fees',
        lead: 'You always see the fee and the total before you confirm.',
        parts: {
          bank: { heading: 'Bank account', text: '{bankFee}.' },
          card: { heading: 'Debit or credit card', text: '{cardFee}.' },
          apart: {
            heading: 'A fee is not support',
            text: 'It is added on top of your payment. The whole amount that you choose goes to your case, and the fee does not lower what you owe.',
          },
          others: {
            heading: 'Your own bank’s charges',
            text: 'Your bank may charge you if a payment comes back for lack of funds, and your card may charge interest.',
          },
        },
      },
      'tax-refunds': {
        title: 'Tax refund offsets',
        lead: 'The government can take a federal tax refund to pay past-due support. This is general information, not legal advice.',
        parts: {
          when: {
            heading: 'When it can happen',
            text: 'The state’s child support agency refers a case when at least $500 is past due, or $150 if the family gets public assistance (TANF). It can happen even while you make regular payments.',
          },
          notice: {
            heading: 'You are told first',
            text: 'A Pre-Offset Notice comes by mail. It gives the amount past due on that date and explains how to contest it. The amount taken can differ, because the debt keeps changing. The U.S. Treasury writes again when it takes a refund.',
          },
          joint: {
            heading: 'If you filed a joint return',
            text: 'A spouse who does not owe the support can ask the IRS for their share with Form 8379, Injured Spouse Allocation. The state may hold money from a joint refund for up to six months.',
          },
          here: {
            heading: 'What this site shows',
            text: 'Federal law keeps tax information confidential, so this site never says whether a payment came from a refund. We cannot start, stop or return an offset.',
          },
          ask: {
            heading: 'Who to ask',
            text: 'If you think that the amount is wrong, contact your county office. To learn which agency referred a debt, call the Treasury Offset Program at (800) 304-3107.',
          },
        },
      },
      ...helpReceiving.en,
      ...about.en,
    },
  },
  {
    title: 'Ayuda',
    lead: 'Respuestas sobre cómo pagar y recibir la manutención, y a quién preguntar por su caso.',
    more: 'Hágalo en línea',
    links: {
      pay: 'Hacer un pago',
      guest: 'Pagar sin una cuenta',
      autopay: 'Programar el pago automático',
      activate: 'Activar su cuenta',
      received: 'Ver los pagos que recibe',
      deposit: 'Inscribirse en el depósito directo',
      counties: 'Buscar la oficina de su condado',
      security: 'Revisar dónde tiene la sesión abierta',
    },
    activateText: 'Si es su primera vez aquí, o para recuperar el acceso.',
    missing: 'Pagué y no aparece',
    missingText: 'Abra una solicitud y siga su avance.',
    address: 'Cambio de dirección',
    addressText: 'Envíe su nueva dirección al estado.',
    counties: {
      title: 'Oficinas de los condados',
      lead: 'La oficina de su condado se encarga de su orden, del monto que debe y del cumplimiento. Nosotros solo nos encargamos de los pagos.',
      yours: '{count, plural, one {La oficina de su condado} other {Las oficinas de sus condados}}',
      all: 'Todos los condados',
      summary: 'Direcciones y teléfonos, para preguntas sobre su orden o lo que debe.',
      name: 'Condado de {name}',
      none: 'Todavía no hay oficinas en la lista',
      noneText: 'Consulte su factura o llame al {phone}.',
    },
    feeTable: {
      title: 'Lo que pagaría',
      amount: 'Manutención',
      bank: 'Total con cuenta bancaria',
      card: 'Total con tarjeta',
    },
    articles: {
      'ways-to-pay': {
        title: 'Formas de pago',
        lead: 'Con cuenta bancaria o tarjeta, una vez o de forma programada, con o sin una cuenta en este sitio.',
        parts: {
          bank: {
            heading: 'Cuenta bancaria',
            text: 'Inicie sesión y pague desde su cuenta de cheques o de ahorros, de {bankMin} a {bankMax} por pago. Primero verificamos cada cuenta nueva con su banco, así que el primer pago tarda unos días más.',
          },
          card: {
            heading: 'Tarjeta de débito o crédito',
            text: 'Es lo más rápido, de {cardMin} a {cardMax} por pago. El número de la tarjeta se escribe en una página de Stripe, nuestro procesador de tarjetas.',
          },
          autopay: {
            heading: 'Pago automático',
            text: 'Inicie sesión para programar un solo pago, o para pagar cada semana, cada dos semanas, dos veces al mes o cada mes. Puede omitir un pago, pausar o cancelar.',
          },
          guest: {
            heading: 'Sin una cuenta',
            text: 'Cualquier persona puede pagar con tarjeta con el número de caso y el código de la factura o los últimos 4 dígitos del Seguro Social de quien debe pagar. La página no muestra nombres ni saldos.',
          },
          work: {
            heading: 'Por medio de su empleador',
            text: 'Si su empleador descuenta la manutención de su sueldo, nos la envía directamente. Inicie sesión para ver llegar cada pago. Si cambia de trabajo, avise a la oficina de su condado y pague aquí hasta que el nuevo empleador empiece a descontarla.',
          },
          mail: {
            heading: 'Cheque o giro postal',
            text: 'Siga las instrucciones de su factura y escriba su número de caso en el cheque. Tenga en cuenta lo que tarda el correo postal y nunca envíe efectivo.',
          },
        },
      },
      timing: {
        title: 'Cuándo cuenta un pago',
        lead: 'Antes de que confirme un pago, le mostramos la fecha en que el estado lo acreditará.',
        parts: {
          cutoff: {
            heading: 'La hora de cierre',
            text: 'Cada día hábil tiene una hora de cierre ({cutoff}). Un pago hecho después, o en fin de semana o día feriado, corresponde al siguiente día hábil.',
          },
          card: { heading: 'Con tarjeta', text: 'Pague antes del cierre y el estado lo acredita ese mismo día.' },
          bank: {
            heading: 'Con cuenta bancaria',
            text: 'El dinero sale de su cuenta un día hábil bancario después de que enviamos la solicitud al banco, y entonces se acredita. Una cuenta nueva se verifica primero, lo que agrega unos cuatro días hábiles bancarios.',
          },
          month: {
            heading: 'A fin de mes',
            text: 'Un pago hecho en los últimos días del mes puede acreditarse en el siguiente. Fíjese en la fecha de la página de revisión y pague con tarjeta si le queda poco tiempo.',
          },
          family: {
            heading: 'Cuándo lo recibe la familia',
            text: 'El estado decide cómo se distribuye cada pago y cuándo se envía. La oficina de su condado puede explicarle qué pasó con el suyo.',
          },
        },
      },
      fees: {
        title: 'Cargos',
        lead: 'Siempre verá el cargo y el total antes de confirmar.',
        parts: {
          bank: { heading: 'Cuenta bancaria', text: '{bankFee}.' },
          card: { heading: 'Tarjeta de débito o crédito', text: '{cardFee}.' },
          apart: {
            heading: 'El cargo no es manutención',
            text: 'Se suma a su pago. Todo el monto que usted elige va a su caso, y el cargo no reduce lo que debe.',
          },
          others: {
            heading: 'Los cobros de su propio banco',
            text: 'Su banco puede cobrarle si un pago se devuelve por falta de fondos, y su tarjeta puede cobrarle intereses.',
          },
        },
      },
      'tax-refunds': {
        title: 'Retención de reembolsos de impuestos',
        lead: 'El gobierno puede retener un reembolso de impuestos federales para pagar manutención atrasada. Esta es información general, no asesoría legal.',
        parts: {
          when: {
            heading: 'Cuándo puede ocurrir',
            text: 'La agencia estatal de manutención remite un caso cuando hay al menos $500 atrasados, o $150 si la familia recibe asistencia pública (TANF). Puede ocurrir aunque usted esté pagando con regularidad.',
          },
          notice: {
            heading: 'Primero se le avisa',
            text: 'Le llega por correo postal un aviso previo (Pre-Offset Notice) con el monto atrasado a esa fecha y la forma de disputarlo. El monto retenido puede ser distinto, porque la deuda va cambiando. El Tesoro de EE. UU. le escribe de nuevo cuando retiene un reembolso.',
          },
          joint: {
            heading: 'Si presentó una declaración conjunta',
            text: 'Si su cónyuge no debe la manutención, puede pedir su parte al IRS con el Formulario 8379 (cónyuge perjudicado). El estado puede conservar el dinero de un reembolso conjunto hasta por seis meses.',
          },
          here: {
            heading: 'Lo que muestra este sitio',
            text: 'Por ley federal, la información tributaria es confidencial, así que este sitio nunca dice si un pago vino de un reembolso. No podemos iniciar, detener ni devolver una retención.',
          },
          ask: {
            heading: 'A quién preguntar',
            text: 'Si cree que el monto es incorrecto, comuníquese con la oficina de su condado. Para saber qué agencia remitió una deuda, llame al Programa de Compensación del Tesoro al (800) 304-3107.',
          },
        },
      },
      ...helpReceiving.es,
      ...about.es,
    },
  },
);
