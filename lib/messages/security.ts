import { messages } from './define';

export const security = messages(
  {
    verify: {
      subject: 'Confirm your email address',
      lead: 'Open this link and sign in to confirm that this address is yours. The link works for {days, number} days. Until then, we will send nothing else here.',
      notYou: 'If you did not ask for this, you can ignore it.',
      link: 'Confirm this address',
    },
    taken: {
      subject: 'Someone tried to use your email address',
      lead: 'Someone asked to move another account to this address. It already belongs to your account, so nothing was changed.',
    },
    release: {
      subject: 'Is this your email address?',
      lead: 'Someone asked to use this address, or to reset its password. An account gave the address but never confirmed it, so we cannot send a reset link.',
      yours:
        'If that account is yours, sign in and confirm the address. A parent who has forgotten the password can choose “Set up your account” to get a code by mail.',
      notYours: 'If it is not yours, open this link to take your address back.',
      link: 'Take back this address',
    },
    reset: {
      subject: 'Choose a new password',
      lead: 'Open this link to choose a new password. It works once, for {hours, number} hours.',
      notYou: 'If you did not ask for this, ignore it. Your password has not changed.',
      link: 'Choose a new password',
    },
    mobile: {
      code: 'Your code is {code}. We will never call to ask for it.',
      consent:
        'I agree to get automated texts about my account from {unit} at this number. How often varies. Message and data rates may apply. I can reply STOP at any time, and I do not have to agree in order to use this service.',
    },
    letter: {
      subject: 'Your activation code',
      lead: 'Someone asked for a code to set up your child support account, or to get back into it. The code works once, until {date}.',
      online:
        'Online: go to {url}. Enter your participant number or case number, then the code. You will choose a password and a phone PIN.',
      byPhone:
        'By phone, with no internet: call {phone} and choose to set a PIN. Enter your participant number or case number, then the code. With a PIN you can hear your payments, pay, and set up direct deposit by phone.',
      secret:
        'Keep this code to yourself. Anyone who has it can take over your account. We will never call, text or email to ask for it.',
      notYou: 'If you did not ask for this code, destroy this letter. Nothing changes unless the code is used.',
    },
    change: {
      password: 'Your password was changed',
      pin: 'Your phone PIN was changed',
      'pin-recovered':
        'Your phone PIN was changed with a code from a letter, and any saved cards and bank accounts were removed',
      email: 'Your email address was changed',
      'email-released': 'Your unconfirmed email address was removed from your account',
      'email-asked': 'A change of your email address was requested',
      mobile: 'Your mobile number was changed',
      'mobile-removed': 'Your mobile number was removed',
      'second-factor-on': 'An authenticator app was added to your account',
      'second-factor-off': 'The authenticator app was removed from your account',
      'recovery-codes': 'New recovery codes were made for your account',
      'recovery-code-used': 'One of your recovery codes was used',
      'signed-out': 'Your account was signed out on other devices',
      'letter-sent': 'A code to recover your account was mailed to you',
      recovered:
        'Your account was set up again with a code from a letter, and its saved cards and bank accounts were removed',
      replaced: 'Our office gave your account a new password and phone PIN',
    },
    when: 'This happened on {moment}. If it was you, there is nothing more to do.',
    notYou: 'If it was not you, call {phone} right away.',
    review: 'Review your sign-in and devices',
    device: '{browser} on {system}',
    unknownDevice: 'Unknown device',
  },
  {
    verify: {
      subject: 'Confirme su correo electrónico',
      lead: 'Abra este enlace e inicie sesión para confirmar que esta dirección es suya. El enlace funciona por {days, number} días. Hasta entonces, no enviaremos nada más aquí.',
      notYou: 'Si usted no lo pidió, puede ignorar este mensaje.',
      link: 'Confirmar este correo electrónico',
    },
    taken: {
      subject: 'Alguien intentó usar su correo electrónico',
      lead: 'Alguien pidió pasar otra cuenta a esta dirección. Como ya pertenece a su cuenta, no se cambió nada.',
    },
    release: {
      subject: '¿Es suyo este correo electrónico?',
      lead: 'Alguien pidió usar esta dirección o restablecer su contraseña. Una cuenta dio la dirección pero nunca la confirmó, así que no podemos enviar un enlace para restablecerla.',
      yours:
        'Si esa cuenta es suya, inicie sesión y confirme la dirección. Si es padre o madre y olvidó la contraseña, elija “Active su cuenta” para recibir un código por correo postal.',
      notYours: 'Si no es suya, abra este enlace para recuperar su dirección.',
      link: 'Recuperar esta dirección',
    },
    reset: {
      subject: 'Elija una contraseña nueva',
      lead: 'Abra este enlace para elegir una contraseña nueva. Funciona una sola vez, durante {hours, number} horas.',
      notYou: 'Si usted no lo pidió, ignore este mensaje. Su contraseña no ha cambiado.',
      link: 'Elegir una contraseña nueva',
    },
    mobile: {
      code: 'Su código es {code}. Nunca le llamaremos para pedírselo.',
      consent:
        'Acepto recibir en este número mensajes de texto automáticos de {unit} sobre mi cuenta. La frecuencia varía. Pueden aplicarse tarifas de mensajes y datos. Puedo responder STOP en cualquier momento y no tengo que aceptar para usar este servicio.',
    },
    letter: {
      subject: 'Su código de activación',
      lead: 'Alguien pidió un código para activar su cuenta de manutención infantil o para volver a entrar en ella. El código funciona una sola vez, hasta el {date}.',
      online:
        'En línea: vaya a {url}. Escriba su número de participante o de caso y luego el código. Elegirá una contraseña y un PIN telefónico.',
      byPhone:
        'Por teléfono, sin internet: llame al {phone} y elija crear un PIN. Marque su número de participante o de caso y luego el código. Con un PIN puede escuchar sus pagos, pagar e inscribirse en el depósito directo por teléfono.',
      secret:
        'No comparta este código. Quien lo tenga puede apoderarse de su cuenta. Nunca se lo pediremos por teléfono, mensaje de texto ni correo electrónico.',
      notYou: 'Si usted no pidió este código, destruya esta carta. Nada cambia a menos que se use el código.',
    },
    change: {
      password: 'Se cambió su contraseña',
      pin: 'Se cambió su PIN telefónico',
      'pin-recovered':
        'Se cambió su PIN telefónico con el código de una carta, y se quitaron las tarjetas y cuentas bancarias que tuviera guardadas',
      email: 'Se cambió su correo electrónico',
      'email-released': 'Se quitó de su cuenta el correo electrónico sin confirmar',
      'email-asked': 'Se pidió cambiar su correo electrónico',
      mobile: 'Se cambió su número de celular',
      'mobile-removed': 'Se quitó su número de celular',
      'second-factor-on': 'Se agregó una aplicación de autenticación a su cuenta',
      'second-factor-off': 'Se quitó la aplicación de autenticación de su cuenta',
      'recovery-codes': 'Se crearon nuevos códigos de recuperación para su cuenta',
      'recovery-code-used': 'Se usó uno de sus códigos de recuperación',
      'signed-out': 'Se cerró la sesión de su cuenta en otros dispositivos',
      'letter-sent': 'Le enviamos por correo postal un código para recuperar su cuenta',
      recovered:
        'Su cuenta se configuró de nuevo con el código de una carta, y se quitaron sus tarjetas y cuentas bancarias guardadas',
      replaced: 'Nuestra oficina le dio a su cuenta una contraseña y un PIN telefónico nuevos',
    },
    when: 'Esto ocurrió el {moment}. Si fue usted, no tiene que hacer nada más.',
    notYou: 'Si no fue usted, llame de inmediato al {phone}.',
    review: 'Revisar su acceso y sus dispositivos',
    device: '{browser} en {system}',
    unknownDevice: 'Dispositivo desconocido',
  },
);
