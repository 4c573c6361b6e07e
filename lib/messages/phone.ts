/** What the line says, apart from its menus' choices. */
import { messages } from './define';
import { phonePaying } from './phone-paying';
import { phoneReceiving } from './phone-receiving';

const general = messages(
  {
    emergency: 'Important notice',
    welcome: 'Welcome to the {unit}.',
    option: '{label}, press {key}.',
    optionOrWord: '{label}, press {key} or say {word}.',
    keys: 'To repeat, press 9. To go back, press star. For an agent, press 0.',
    keysInEntry: 'To repeat, press 9. To go back, press star. For an agent, press 0. Then press pound.',
    silence: 'Sorry, I did not hear anything.',
    nonsense: 'Sorry, I did not get that.',
    oneMoment: 'One moment, please. Stay on the line.',
    cents: '{cents, plural, one {# cent} other {# cents}}',
    money:
      '{dollars, plural, one {# dollar} other {# dollars}}{cents, plural, =0 {} one { and # cent} other { and # cents}}',
    confirmation: 'Your confirmation number is',
    onceMore: 'Once more, that is',
    help: {
      pin: 'A PIN has 6 digits. You can key them or say them.',
      identifier:
        'The number is on your bill and on letters from the state. For a letter, press the key that it is on, once. Or say the number one character at a time.',
      birthDate: 'For March 5, 1990, you would enter 0 3, 0 5, 1 9 9 0.',
      ssn: 'I need just the last 4 digits.',
      letterCode: 'The code has 12 digits, and is printed large in the letter.',
      amount: 'Leave out the decimal point. For 100 dollars, enter 1 0 0, 0 0. You can also say the amount.',
      guestProof:
        'I need 4 digits, or the 8 letters and digits of the code. For a letter, press the key that it is on, once.',
      routing: 'I need a bank’s routing number. It is the first 9 digits at the bottom of a check.',
      account:
        'The account number has 4 to 17 digits, and follows the routing number on a check. It is not your debit card’s number.',
      consent:
        'For a bank payment I need to hear you say yes or no. Keys do not count. If you cannot speak, go back and pay by card.',
      fein: 'The number has 9 digits, and is on your tax forms.',
      phone: 'I need 10 digits, starting with the area code.',
      depositCode: 'A code in a text has 6 digits, and one in a letter has 12.',
    },
    start:
      'If you are calling from the phone number that we have for you, enter your 6 digit PIN now. Or choose one of these, then press pound.',
    participant: 'Enter your participant number, then press pound.',
    pin: 'Now enter your 6 digit PIN.',
    notRecognized: 'That does not match our records.',
    throttled: 'There have been too many tries. For safety, please try again later.',
    noCases: 'The state shows no open case for you.',
    menu: 'Main menu.',
    pinNumber: 'Enter your participant number or your case number, then press pound.',
    pinHelp: 'To set a PIN, you need a code that we send by mail.',
    birthDate: 'Enter your date of birth as 8 digits: month, day and year.',
    ssn: 'Enter the last 4 digits of your Social Security number.',
    letterAsked:
      'Thank you. If that matches the state’s records, we will mail a code to the address that the state has for you. Call again when it comes.',
    letterCode: 'Enter the 12 digit code from your letter.',
    codeWrong: 'That code does not match, or it has expired.',
    newPin: 'Choose a PIN of 6 digits that nobody else could guess, and enter it now.',
    methodsWillGo:
      'For safety, a new PIN removes your saved cards and bank accounts. Scheduled and automatic payments from them will not be made, and you will need to set them up again. To keep things as they are, hang up now.',
    newPinAgain: 'Enter the same PIN again.',
    pinsDiffer: 'Those two PINs were not the same.',
    pinGuessable:
      'That PIN is too easy to guess. Do not use a pattern, your birth date, or part of your other numbers.',
    pinSet: 'Your PIN is set.',
    fein: 'Enter your 9 digit federal employer identification number.',
    employerProof:
      'Enter the employer number on your bill from the state, or the confirmation number of any of your remittances. Then press pound.',
    noRemittances: 'We have no remittances from you yet.',
    lastRemittance: 'Your last remittance was {amount}, on {date}.',
    remittance: {
      unfinished: 'Its card payment has not been finished.',
      'awaiting-credit': 'We are waiting for the money from your bank.',
      authorized: 'It is scheduled, and the money has not left your account yet.',
      received: 'We have received it, and will send it to the state by the next business day.',
      sent: 'We have sent it to the state.',
      posted: 'The state has posted it.',
      'in-review': 'We have received it, and are looking into part of it. You do not need to send it again.',
      cancelled: 'It was canceled, and no money was taken.',
      failed: 'It did not go through. Please send it again.',
      returned: 'The money went back to your bank. Please send it again.',
    },
    gettingHelp: 'Let me find someone to help you.',
    givingUp: 'Sorry that I could not help. Please call again.',
    pleaseHold: 'Please hold for an agent.',
    placeInLine:
      '{place, plural, =0 {An agent will be right with you.} one {You are next in line.} other {You are number # in line.}}',
    connecting: 'Connecting you now.',
    closed: 'Our agents are away until {date}, {hour, plural, other {at}} {time}.',
    callBackNumber: 'Enter the 10 digit phone number where we can call you back.',
    callBackMade: 'We will call you at {phone}, by the end of {date}.',
    callBackOften: 'We already have your requests, and will call you.',
    goodbye: 'Thank you for calling. Goodbye.',
    error: {
      none: 'Sorry, something went wrong on our side. No money was taken on this call. Please call again in a few minutes.',
      made: 'Sorry, something went wrong on our side. The payment that you made on this call was accepted, so do not pay it again. For anything else, please call again in a few minutes.',
      unsure:
        'Sorry, something went wrong on our side. Your payment may have gone through, so do not pay again yet. Please call in a few minutes and ask an agent.',
    },
  },
  {
    emergency: 'Aviso importante',
    welcome: 'Le damos la bienvenida al {unit}.',
    option: '{label}, oprima {key}.',
    optionOrWord: '{label}, oprima {key} o diga {word}.',
    keys: 'Para repetir, oprima 9. Para regresar, oprima asterisco. Para hablar con un agente, oprima 0.',
    keysInEntry:
      'Para repetir, oprima 9. Para regresar, oprima asterisco. Para hablar con un agente, oprima 0. Luego oprima numeral.',
    silence: 'Disculpe, no escuché nada.',
    nonsense: 'Disculpe, no le entendí.',
    oneMoment: 'Un momento, por favor. No cuelgue.',
    cents: '{cents, plural, one {un centavo} other {# centavos}}',
    money:
      '{dollars, plural, one {un dólar} other {# dólares}}{cents, plural, =0 {} one { con un centavo} other { con # centavos}}',
    confirmation: 'Su número de confirmación es',
    onceMore: 'Se lo repito:',
    help: {
      pin: 'El PIN tiene 6 dígitos. Puede marcarlos o decirlos.',
      identifier:
        'El número aparece en su factura y en las cartas del estado. Para una letra, oprima una vez la tecla donde aparece. O diga el número, un carácter a la vez.',
      birthDate: 'Para el 5 de marzo de 1990, marcaría 0 3, 0 5, 1 9 9 0.',
      ssn: 'Solo necesito los últimos 4 dígitos.',
      letterCode: 'El código tiene 12 dígitos y aparece en letra grande en la carta.',
      amount: 'No marque el punto decimal. Para 100 dólares, marque 1 0 0, 0 0. También puede decir la cantidad.',
      guestProof:
        'Necesito 4 dígitos, o las 8 letras y números del código. Para una letra, oprima una vez la tecla donde aparece.',
      routing: 'Necesito el número de ruta de un banco. Son los primeros 9 dígitos al pie de un cheque.',
      account:
        'El número de cuenta tiene de 4 a 17 dígitos y aparece después del número de ruta en un cheque. No es el número de su tarjeta de débito.',
      consent:
        'Para un pago bancario necesito oírle decir sí o no. Las teclas no cuentan. Si no puede hablar, regrese y pague con tarjeta.',
      fein: 'El número tiene 9 dígitos y aparece en sus formularios de impuestos.',
      phone: 'Necesito 10 dígitos, empezando por el código de área.',
      depositCode: 'El código de un mensaje de texto tiene 6 dígitos, y el de una carta tiene 12.',
    },
    start:
      'Si llama desde el número de teléfono que tenemos registrado para usted, marque ahora su PIN de 6 dígitos. O elija una de estas opciones y luego oprima numeral.',
    participant: 'Marque su número de participante y luego oprima numeral.',
    pin: 'Ahora marque su PIN de 6 dígitos.',
    notRecognized: 'Eso no coincide con nuestros registros.',
    throttled: 'Hubo demasiados intentos. Por seguridad, vuelva a intentarlo más tarde.',
    noCases: 'El estado no indica ningún caso abierto a su nombre.',
    menu: 'Menú principal.',
    pinNumber: 'Marque su número de participante o su número de caso y luego oprima numeral.',
    pinHelp: 'Para crear un PIN, necesita un código que le enviamos por correo postal.',
    birthDate: 'Marque su fecha de nacimiento con 8 dígitos: mes, día y año.',
    ssn: 'Marque los últimos 4 dígitos de su número de Seguro Social.',
    letterAsked:
      'Gracias. Si los datos coinciden con los del estado, enviaremos un código a la dirección que el estado tiene para usted. Vuelva a llamar cuando le llegue.',
    letterCode: 'Marque el código de 12 dígitos de su carta.',
    codeWrong: 'Ese código no coincide o ya venció.',
    newPin: 'Elija un PIN de 6 dígitos que nadie más pueda adivinar y márquelo ahora.',
    methodsWillGo:
      'Por seguridad, al crear un PIN nuevo se quitan sus tarjetas y cuentas bancarias guardadas. Los pagos programados y automáticos que las usan no se harán, y tendrá que programarlos de nuevo. Si prefiere dejar todo como está, cuelgue ahora.',
    newPinAgain: 'Marque el mismo PIN otra vez.',
    pinsDiffer: 'Los dos PIN no son iguales.',
    pinGuessable:
      'Ese PIN es muy fácil de adivinar. No use una secuencia, su fecha de nacimiento ni parte de sus otros números.',
    pinSet: 'Su PIN quedó guardado.',
    fein: 'Marque los 9 dígitos de su número federal de identificación de empleador.',
    employerProof:
      'Marque el número de empleador que aparece en su factura del estado, o el número de confirmación de cualquiera de sus remesas. Luego oprima numeral.',
    noRemittances: 'Todavía no tenemos remesas suyas.',
    lastRemittance: 'Su última remesa fue de {amount}, el {date}.',
    remittance: {
      unfinished: 'El pago con tarjeta no se ha terminado.',
      'awaiting-credit': 'Estamos esperando el dinero de su banco.',
      authorized: 'Está programada y el dinero todavía no ha salido de su cuenta.',
      received: 'Ya la recibimos y la enviaremos al estado a más tardar el siguiente día hábil.',
      sent: 'Ya la enviamos al estado.',
      posted: 'El estado ya la registró.',
      'in-review': 'Ya la recibimos y estamos revisando una parte. No tiene que enviarla de nuevo.',
      cancelled: 'Se canceló y no se retiró dinero.',
      failed: 'No se realizó. Envíela de nuevo, por favor.',
      returned: 'El dinero regresó a su banco. Envíela de nuevo, por favor.',
    },
    gettingHelp: 'Permítame buscar a alguien que le ayude.',
    givingUp: 'Lamento no haber podido ayudarle. Vuelva a llamar, por favor.',
    pleaseHold: 'Espere en la línea para hablar con un agente.',
    placeInLine:
      '{place, plural, =0 {Un agente le atenderá enseguida.} one {Usted es la siguiente persona en la fila.} other {Usted es el número # en la fila.}}',
    connecting: 'Le comunico ahora.',
    closed: 'Nuestros agentes vuelven el {date}, {hour, plural, one {a la} other {a las}} {time}.',
    callBackNumber: 'Marque los 10 dígitos del teléfono al que podemos devolverle la llamada.',
    callBackMade: 'Le llamaremos al {phone}, a más tardar el {date}.',
    callBackOften: 'Ya tenemos sus solicitudes y le llamaremos.',
    goodbye: 'Gracias por llamar. Adiós.',
    error: {
      none: 'Disculpe, tuvimos un problema. No se cobró nada en esta llamada. Vuelva a llamar en unos minutos.',
      made: 'Disculpe, tuvimos un problema. El pago que hizo en esta llamada sí se aceptó, así que no lo repita. Para cualquier otra cosa, vuelva a llamar en unos minutos.',
      unsure:
        'Disculpe, tuvimos un problema. Es posible que su pago se haya realizado, así que no pague de nuevo todavía. Llame en unos minutos y pregúntele a un agente.',
    },
  },
);

export const phone = {
  en: { ...general.en, ...phonePaying.en, ...phoneReceiving.en },
  es: { ...general.es, ...phonePaying.es, ...phoneReceiving.es },
};
