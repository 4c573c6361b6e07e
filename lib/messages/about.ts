/** The help section's articles about the site itself. They say only what this software does. */
import { messages } from './define';

export const about = messages(
  {
    privacy: {
      title: 'Privacy',
      lead: 'What this site keeps about you, and who sees it.',
      parts: {
        held: {
          heading: 'What we keep',
          text: 'From the state: your name, address, phone number, birth date, Social Security number, cases and bills. From you: your sign-in, contact details, choices, bank accounts and payments. We use them to take payments, report them to the state and keep you informed.',
        },
        parent: {
          heading: 'The other parent',
          text: 'This site never shows the other parent your address, phone number, employer, bank or card. Knowing your Social Security number and birth date is not enough to get into your account: that takes a code which we mail to you.',
        },
        sealed: {
          heading: 'How it is protected',
          text: 'Social Security numbers and bank account numbers are stored encrypted. Passwords and PINs are stored in a form that cannot be read back. Your full card number goes to Stripe and never reaches us.',
        },
        shared: {
          heading: 'Who else receives it',
          text: 'The state gets your payments and any change of address. Our bank gets what it needs to debit your account, and Stripe handles cards. Twilio carries our calls and texts, and a mail service our emails. An employer that withholds your support sees what it needs to do so, such as your name, case and amount.',
        },
        cookies: {
          heading: 'Cookies',
          text: 'We use cookies only to make the site work: to keep you signed in, to carry you through a form, and to recognize for a year a browser that has signed in before. There is no advertising and no tracking. Your list of devices keeps the kind of browser, and no location.',
        },
        safety: {
          heading: 'If you fear for your safety',
          text: 'Tell your county office, which can mark your record as protected. Use an email address and a phone that only you can open, and check where you are signed in under Security and notices.',
        },
        ask: {
          heading: 'Questions and corrections',
          text: 'Your county office can correct the state’s records and tell you about its privacy rules. For anything about this site, call {phone}.',
        },
      },
    },
    accessibility: {
      title: 'Accessibility',
      lead: 'We build this site to meet the Web Content Accessibility Guidelines (WCAG) 2.2, level AA.',
      parts: {
        can: {
          heading: 'What you can do',
          text: 'Use the site with a keyboard alone, zoom in, or use a screen as narrow as 320 pixels. It works without JavaScript, in English and Spanish. We warn you before signing you out for inactivity, and you can ask for more time.',
        },
        tested: {
          heading: 'How it is checked',
          text: 'Automated accessibility checks run on its pages in both languages. Such checks cannot find every barrier, and the site has not had an independent audit.',
        },
        limits: {
          heading: 'Known limits',
          text: 'Our PDF files are not tagged for screen readers. Your bills and payments are also shown as web pages. The page where you type a card number is run by Stripe.',
        },
        tell: {
          heading: 'If something gets in your way',
          text: 'Call {phone} and tell us which page it was. If you are deaf, hard of hearing or have a speech disability, dial 711 for the relay service.',
        },
      },
    },
  },
  {
    privacy: {
      title: 'Privacidad',
      lead: 'Qué guarda este sitio sobre usted y quién lo ve.',
      parts: {
        held: {
          heading: 'Qué guardamos',
          text: 'Del estado: su nombre, dirección, teléfono, fecha de nacimiento, número de Seguro Social, casos y facturas. De usted: sus datos de acceso y de contacto, preferencias, cuentas bancarias y pagos. Los usamos para recibir pagos, informarlos al estado y mantenerle al tanto.',
        },
        parent: {
          heading: 'El otro padre o la otra madre',
          text: 'Este sitio nunca le muestra a la otra parte su dirección, teléfono, empleador, banco ni tarjeta. Saber su número de Seguro Social y su fecha de nacimiento no basta para entrar a su cuenta: hace falta un código que le enviamos a usted por correo postal.',
        },
        sealed: {
          heading: 'Cómo se protege',
          text: 'Los números de Seguro Social y de cuentas bancarias se guardan cifrados. Las contraseñas y los PIN se guardan de una forma que no permite leerlos. El número completo de su tarjeta va a Stripe y nunca nos llega.',
        },
        shared: {
          heading: 'Quién más lo recibe',
          text: 'El estado recibe sus pagos y cualquier cambio de dirección. Nuestro banco recibe lo necesario para debitar su cuenta, y Stripe procesa las tarjetas. Twilio transmite nuestras llamadas y mensajes de texto, y otro servicio envía nuestros correos electrónicos. El empleador que le descuenta la manutención ve lo necesario para hacerlo, como su nombre, su caso y el monto.',
        },
        cookies: {
          heading: 'Cookies',
          text: 'Solo usamos cookies para que el sitio funcione: mantener su sesión, pasar de un paso a otro de un formulario y reconocer durante un año un navegador que ya inició sesión. No hay publicidad ni rastreo. Su lista de dispositivos guarda el tipo de navegador, pero ninguna ubicación.',
        },
        safety: {
          heading: 'Si teme por su seguridad',
          text: 'Avise a la oficina de su condado, que puede marcar su expediente como protegido. Use un correo electrónico y un teléfono que solo usted pueda abrir, y revise dónde tiene la sesión abierta en Seguridad y avisos.',
        },
        ask: {
          heading: 'Preguntas y correcciones',
          text: 'La oficina de su condado puede corregir los datos del estado y explicarle sus normas de privacidad. Para cualquier asunto de este sitio, llame al {phone}.',
        },
      },
    },
    accessibility: {
      title: 'Accesibilidad',
      lead: 'Diseñamos este sitio para que cumpla las Pautas de Accesibilidad para el Contenido Web (WCAG) 2.2, nivel AA.',
      parts: {
        can: {
          heading: 'Lo que puede hacer',
          text: 'Puede usar el sitio solo con el teclado, ampliarlo o verlo en una pantalla de apenas 320 píxeles. Funciona sin JavaScript, en español y en inglés. Le avisamos antes de cerrar su sesión por inactividad, y puede pedir más tiempo.',
        },
        tested: {
          heading: 'Cómo se comprueba',
          text: 'Sus páginas pasan pruebas automáticas de accesibilidad en ambos idiomas. Esas pruebas no detectan todas las barreras, y el sitio no ha tenido una auditoría independiente.',
        },
        limits: {
          heading: 'Limitaciones conocidas',
          text: 'Nuestros archivos PDF no están etiquetados para lectores de pantalla. Sus facturas y pagos también se muestran como páginas web. La página donde se escribe el número de la tarjeta es de Stripe.',
        },
        tell: {
          heading: 'Si algo le impide usarlo',
          text: 'Llame al {phone} y díganos en qué página fue. Si tiene una discapacidad auditiva o del habla, marque 711 para usar el servicio de retransmisión.',
        },
      },
    },
  },
);
