/** The page that freezes a change of direct deposit. */
import { messages } from './define';

export const notMe = messages(
  {
    title: 'Freeze the change to your direct deposit',
    lead: 'If you did not ask us to send your support to a new account, freeze the change. No more money will go to that account, and every device will be signed out.',
    code: 'Code from our email or letter',
    submit: 'Freeze the change',
    old: 'This link no longer works',
    oldText: 'Enter the code from our email or letter, or call {phone}.',
    wrong: 'This code is wrong or too old. Check it, or call {phone}.',
    done: 'The change is frozen',
    doneText:
      'Your support keeps coming, to your earlier account or by check. Someone may know your password, so change it now. Then call {phone}.',
    reset: 'Change your password',
  },
  {
    title: 'Congele el cambio en su depósito directo',
    lead: 'Si usted no nos pidió enviar su manutención a una cuenta nueva, congele el cambio. No irá más dinero a esa cuenta y se cerrará la sesión en todos los dispositivos.',
    code: 'Código de nuestro correo electrónico o carta',
    submit: 'Congelar el cambio',
    old: 'Este enlace ya no funciona',
    oldText: 'Escriba el código de nuestro correo electrónico o carta, o llame al {phone}.',
    wrong: 'Este código es incorrecto o ya venció. Revíselo o llame al {phone}.',
    done: 'El cambio está congelado',
    doneText:
      'Seguirá recibiendo su manutención, en su cuenta anterior o por cheque. Es posible que alguien sepa su contraseña, así que cámbiela ahora. Después, llame al {phone}.',
    reset: 'Cambiar su contraseña',
  },
);
