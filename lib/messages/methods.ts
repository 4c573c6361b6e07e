/** Saved cards and bank accounts. */
import { messages } from './define';

export const methods = messages(
  {
    title: 'Saved cards and accounts',
    lead: 'Save a card or bank account to pay with nothing to type, or to use for autopay.',
    none: 'Nothing is saved yet',
    noneText: 'Add a bank account or a card. Nothing is charged when you add one.',
    add: 'Add a way to pay',
    addAccount: 'Add a bank account',
    addCard: 'Add a card',
    perPayment: '{fee} when you pay',
    cardKept: 'You type a card on our card processor’s secure page. We never see its number.',
    toAutopay: 'Go to autopay',
    expires: 'Expires {month}',
    tag: {
      ready: 'Ready',
      checking: 'Being checked',
      'awaiting-deposits': 'Deposits on their way',
      unconfirmed: 'Needs confirming',
      refused: 'Cannot be used',
      expired: 'Expired',
    },
    standing: {
      checking: 'You can use it now. A payment from it waits until {date}, while we check it with your bank.',
      'awaiting-deposits': 'Look for two deposits under $1 in this account on {date}, then come back to confirm them.',
      unconfirmed: 'We have sent two deposits under $1. Tell us their amounts to start using this account.',
      refused:
        'Your bank refused this account, or its deposits were not confirmed. Remove it, and add it again if the numbers were wrong.',
      expired: 'Add your new card, then remove this one.',
    },
    done: {
      added: 'Your account was added',
      confirmed: 'Your account is confirmed and ready to use',
      card: 'Your card was saved',
      'used-up': 'Those amounts were wrong too, so we cannot use that account. You can add it again.',
      removed: 'It has been removed',
    },
    check: {
      label: 'How should we check the account?',
      prenote: 'Check it with my bank',
      prenoteHint: 'There is nothing for you to do. It takes about 4 banking days.',
      'micro-entries': 'Send me two small deposits',
      'micro-entriesHint':
        'Usually faster. You tell us the two amounts. By choosing this you allow us to make both deposits, each under $1, and to take their total back the same day.',
      submit: 'Add this account',
    },
    problem: {
      check: 'Choose how we should check the account',
      'cards-only': 'For now you can only pay by card. Call {phone} to ask about this',
      blocked: 'We cannot use this account. Use another or a card, or call {phone}',
      'too-many': 'You have added several accounts this month. Use one of those or a card, or call {phone}',
      throttled: 'You have opened the card page many times. Try again in an hour, or call {phone}',
      unavailable: 'We could not reach the card service. Try again in a few minutes, or call {phone}',
    },
    confirm: {
      link: 'Confirm the deposits',
      title: 'Confirm the two deposits',
      lead: 'At your bank, look for two deposits from {company} marked ACCTVERIFY. Either may come first.',
      first: 'First deposit',
      second: 'Second deposit',
      hint: 'Under $1, like 0.32',
      amount: 'Enter an amount under $1, like 0.32',
      wrong: 'Those are not the amounts that we sent. You have {left, plural, one {# more try} other {# more tries}}',
      submit: 'Confirm',
    },
    remove: {
      link: 'Remove',
      title: 'Remove this way to pay?',
      text: 'We will not use it again. Payments that you have already made do not change.',
      yes: 'Yes, remove it',
      no: 'No, keep it',
      inAutopay: 'Your autopay uses it',
      inAutopayText:
        'Choose what replaces it first, so that no payment is missed. Your dates and amounts stay the same.',
      replace: 'Choose its replacement',
      orCancel: 'Or cancel the autopay',
      inPayment: 'A payment from it is still waiting',
      inPaymentText: 'You can remove it once that payment has gone ahead, or you have canceled it.',
      seePayment: 'See that payment',
    },
    notice: {
      cardAdded: {
        subject: 'A card ending in {lastFour} was saved to your account',
        lead: 'If this was not you, remove it and change your password.',
      },
      accountAdded: {
        subject: 'A bank account ending in {lastFour} was saved to your account',
        lead: 'We are checking it with your bank. If this was not you, remove it and change your password.',
      },
      depositsComing: {
        subject: 'Look for two small deposits in your account ending in {lastFour}',
        lead: 'As you allowed, {company} will make two deposits under $1, marked ACCTVERIFY, and take their total back the same day. Tell us the two amounts to start using the account.',
      },
      accountRefused: {
        subject: 'Action needed: your account ending in {lastFour} cannot be used',
        lead: 'Your bank refused our check of this account. Add it again with the right numbers, or add another way to pay. If autopay uses it, change that too.',
      },
    },
  },
  {
    title: 'Tarjetas y cuentas guardadas',
    lead: 'Guarde una tarjeta o cuenta bancaria para pagar sin escribir nada, o para el pago automático.',
    none: 'Aún no tiene nada guardado',
    noneText: 'Agregue una cuenta bancaria o una tarjeta. No se cobra nada al agregarla.',
    add: 'Agregue una forma de pago',
    addAccount: 'Agregar una cuenta bancaria',
    addCard: 'Agregar una tarjeta',
    perPayment: '{fee} al pagar',
    cardKept:
      'Los datos de la tarjeta se escriben en la página segura de nuestro procesador. Nosotros nunca vemos el número.',
    toAutopay: 'Ir al pago automático',
    expires: 'Vence en {month}',
    tag: {
      ready: 'Lista',
      checking: 'En verificación',
      'awaiting-deposits': 'Depósitos en camino',
      unconfirmed: 'Por confirmar',
      refused: 'No se puede usar',
      expired: 'Vencida',
    },
    standing: {
      checking: 'Ya puede usarla. Un pago con ella espera hasta el {date}, mientras la verificamos con su banco.',
      'awaiting-deposits': 'Busque dos depósitos de menos de $1 en esta cuenta el {date} y vuelva para confirmarlos.',
      unconfirmed: 'Enviamos dos depósitos de menos de $1. Díganos los montos para empezar a usar esta cuenta.',
      refused:
        'Su banco rechazó esta cuenta o no se confirmaron los depósitos. Quítela, y agréguela de nuevo si los números estaban mal.',
      expired: 'Agregue su tarjeta nueva y luego quite esta.',
    },
    done: {
      added: 'Se agregó su cuenta',
      confirmed: 'Su cuenta está confirmada y lista para usar',
      card: 'Se guardó su tarjeta',
      'used-up':
        'Esos montos tampoco eran los correctos, así que no podemos usar esa cuenta. Puede agregarla de nuevo.',
      removed: 'Ya se quitó',
    },
    check: {
      label: '¿Cómo verificamos la cuenta?',
      prenote: 'Verificarla con mi banco',
      prenoteHint: 'No tiene que hacer nada. Tarda unos 4 días hábiles bancarios.',
      'micro-entries': 'Enviarme dos depósitos pequeños',
      'micro-entriesHint':
        'Suele ser más rápido. Usted nos dice los dos montos. Al elegir esto, nos autoriza a hacer ambos depósitos, de menos de $1 cada uno, y a retirar su total el mismo día.',
      submit: 'Agregar esta cuenta',
    },
    problem: {
      check: 'Elija cómo verificamos la cuenta',
      'cards-only': 'Por ahora solo puede pagar con tarjeta. Llame al {phone} para más información',
      blocked: 'No podemos usar esta cuenta. Use otra o una tarjeta, o llame al {phone}',
      'too-many': 'Ya agregó varias cuentas este mes. Use una de ellas o una tarjeta, o llame al {phone}',
      throttled: 'Abrió la página de la tarjeta muchas veces. Intente de nuevo en una hora o llame al {phone}',
      unavailable:
        'No pudimos comunicarnos con el servicio de tarjetas. Intente de nuevo en unos minutos o llame al {phone}',
    },
    confirm: {
      link: 'Confirmar los depósitos',
      title: 'Confirme los dos depósitos',
      lead: 'En su banco, busque dos depósitos de {company} marcados ACCTVERIFY. El orden no importa.',
      first: 'Primer depósito',
      second: 'Segundo depósito',
      hint: 'Menos de $1, por ejemplo 0.32',
      amount: 'Escriba un monto de menos de $1, por ejemplo 0.32',
      wrong: 'Esos no son los montos que enviamos. Le {left, plural, one {queda # intento} other {quedan # intentos}}',
      submit: 'Confirmar',
    },
    remove: {
      link: 'Quitar',
      title: '¿Quiere quitar esta forma de pago?',
      text: 'No la volveremos a usar. Los pagos que ya hizo no cambian.',
      yes: 'Sí, quitarla',
      no: 'No, conservarla',
      inAutopay: 'Su pago automático la usa',
      inAutopayText:
        'Primero elija con qué reemplazarla, para que no falte ningún pago. Sus fechas y montos no cambian.',
      replace: 'Elegir el reemplazo',
      orCancel: 'O cancelar el pago automático',
      inPayment: 'Hay un pago pendiente con ella',
      inPaymentText: 'Podrá quitarla cuando ese pago se procese o usted lo cancele.',
      seePayment: 'Ver ese pago',
    },
    notice: {
      cardAdded: {
        subject: 'Se guardó en su cuenta una tarjeta que termina en {lastFour}',
        lead: 'Si no fue usted, quítela y cambie su contraseña.',
      },
      accountAdded: {
        subject: 'Se guardó una cuenta bancaria que termina en {lastFour}',
        lead: 'La estamos verificando con su banco. Si no fue usted, quítela y cambie su contraseña.',
      },
      depositsComing: {
        subject: 'Busque dos depósitos pequeños en su cuenta que termina en {lastFour}',
        lead: 'Como usted autorizó, {company} hará dos depósitos de menos de $1, marcados ACCTVERIFY, y retirará su total el mismo día. Díganos los dos montos para empezar a usar la cuenta.',
      },
      accountRefused: {
        subject: 'Requiere su atención: su cuenta que termina en {lastFour} no se puede usar',
        lead: 'Su banco rechazó nuestra verificación de esta cuenta. Agréguela de nuevo con los números correctos o agregue otra forma de pago. Si el pago automático la usa, cámbielo también.',
      },
    },
  },
);
