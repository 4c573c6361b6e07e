/** What employers are sent by email and by letter. */
import { messages } from './define';

export const employerNotices = messages(
  {
    signIn: 'Sign in',
    seeRemittance: 'See the remittance',
    authorization: 'The authorization',
    letter: {
      subject: 'Your code to pay child support online',
      asked:
        '{name} ({email}) has asked to set up an online account for {employer}, to send the child support that you withhold.',
      use: 'If this person acts for you, give them the code. They enter it at {url} within {days} days, and become the account’s administrator.',
      stranger:
        'If you do not know this person, keep the code to yourself and call us. Without it they can see nothing.',
    },
    invitation: {
      subject: '{name} invites you to {employer}',
      body: '{name} has invited you to help send child support for {employer}, as {role, select, administrator {an administrator} approver {an approver} other {a preparer}}. The link works once, for {days} days.',
      accept: 'Accept the invitation',
    },
    declined: {
      subject: 'We could not register {employer}',
      body: 'We could not confirm your request. Please call us, and keep sending what you withhold the way you do now.',
    },
    news: {
      approved: {
        subject: '{employer} is registered',
        body: 'You can now add your employees and a bank account, and pay.',
      },
      askedToJoin: {
        subject: 'Someone asks to join {employer}',
        body: '{name} ({email}) tried to register {employer}, which already has an account. If they work for you, invite them. If not, do nothing: they have no access.',
      },
      accountAdded: {
        subject: 'A bank account was added to {employer}',
        body: '{name} added the account ending in {lastFour}. If it blocks ACH debits, ask its bank to allow ours. If you did not expect this, call us.',
      },
      safeguardOff: {
        subject: 'A safeguard was turned off for {employer}',
        body: '{name} turned off {which, select, twoPersonApproval {two-person approval} other {the need for an authenticator app}}. If you did not expect this, call us.',
      },
      approvalAsked: {
        subject: 'A remittance for {employer} needs your approval',
        body: '{name} has prepared a remittance. Nothing is paid until it is approved and confirmed.',
      },
      authorization: {
        subject: 'Receipt: {employer}’s {total} debit is set for {settlesOn}',
        body: 'Thank you. The money will leave the account on {settlesOn}.',
      },
      receipt: {
        subject: 'Receipt: we received {total} from {employer}',
        body: 'Thank you. We have the money, and will send each employee’s line to the state.',
      },
      reported: {
        subject: 'Receipt: we received {employer}’s report',
        body: 'There was nothing to pay. We will send each employee’s line to the state.',
      },
      cancelled: {
        subject: '{employer}’s {total} remittance was canceled',
        body: 'No money was taken, and none will be. Anything that you withheld is still due.',
      },
      failed: {
        subject: 'Action needed: {employer}’s {total} remittance did not go through',
        body: 'No money was taken, and no employee was credited. Please pay it again today: open the remittance to start from the same rows.',
      },
      returned: {
        subject: 'Action needed: {employer}’s {total} remittance came back',
        body: 'The money has gone back, so it does not count for any employee. If your bank blocks ACH debits, ask it to allow ours. Then pay again today: open the remittance to start from the same rows.',
      },
      restored: {
        subject: '{employer}’s {total} remittance counts again',
        body: 'The money has come back to us. You do not need to pay it again.',
      },
      reminder: {
        subject: 'Reminder: we will debit {employer} {total} on {payDay}',
        body: 'Your repeating remittance has {rowCount, plural, one {# row} other {# rows}}. You can skip it or stop it until the cut-off on {sendOn}.{differences, plural, =0 {} one { The roster has another amount for # employee, which this does not follow. To change it, stop it and set up a new one.} other { The roster has other amounts for # employees, which this does not follow. To change it, stop it and set up a new one.}}',
      },
      repeatPartial: {
        subject: 'Please check {employer}’s remittance for {payDay}',
        body: 'We left out {leftOut, plural, one {# row} other {# rows}} already paid for this pay day, or whose order can no longer be paid. The rest will be debited.',
      },
      joined: {
        subject: 'Someone has joined {employer}',
        body: '{email} has accepted an invitation. If you did not expect this, look at your team now.',
      },
      creditMissing: {
        subject: 'Action needed: money from {employer} has not reached us',
        body: 'You made a file for your own bank, and not all of its money has come. Until it does, those families are not paid. Check that your bank has the file, or cancel the remittance and pay another way.',
      },
      repeatEmpty: {
        subject: 'Nothing was debited from {employer} for {payDay}',
        body: 'Everyone in your repeating remittance has been paid for this pay day, has left, or has no open order.',
      },
      repeatHeld: {
        subject: 'Action needed: {employer}’s remittance for {payDay} was not paid',
        body: 'We could not make your repeating debit, and no money was taken. It is saved as a draft: please open it and pay it today.',
      },
    },
  },
  {
    signIn: 'Iniciar sesión',
    seeRemittance: 'Ver la remesa',
    authorization: 'La autorización',
    letter: {
      subject: 'Su código para pagar la manutención en línea',
      asked:
        '{name} ({email}) pidió abrir una cuenta en línea para {employer}, para enviar la manutención infantil que usted retiene.',
      use: 'Si esta persona actúa en su nombre, entréguele el código. Debe escribirlo en {url} dentro de {days} días, y pasará a administrar la cuenta.',
      stranger: 'Si no conoce a esta persona, no comparta el código y llámenos. Sin él no podrá ver nada.',
    },
    invitation: {
      subject: '{name} le invita a {employer}',
      body: '{name} le invitó a ayudar a enviar la manutención infantil de {employer}, con la función de {role, select, administrator {administrador} approver {aprobador} other {preparador}}. El enlace sirve una sola vez, durante {days} días.',
      accept: 'Aceptar la invitación',
    },
    declined: {
      subject: 'No pudimos registrar a {employer}',
      body: 'No pudimos confirmar su solicitud. Llámenos, y siga enviando lo que retiene como lo hace ahora.',
    },
    news: {
      approved: {
        subject: 'Se completó el registro de {employer}',
        body: 'Ya puede agregar a sus empleados y una cuenta bancaria, y pagar.',
      },
      askedToJoin: {
        subject: 'Alguien pide unirse a {employer}',
        body: '{name} ({email}) intentó registrar a {employer}, que ya tiene una cuenta. Si trabaja para usted, envíele una invitación. Si no, no haga nada: no tiene acceso.',
      },
      accountAdded: {
        subject: 'Se agregó una cuenta bancaria a {employer}',
        body: '{name} agregó la cuenta que termina en {lastFour}. Si bloquea los débitos ACH, pida al banco que permita los nuestros. Si no esperaba este cambio, llámenos.',
      },
      safeguardOff: {
        subject: 'Se desactivó una protección de {employer}',
        body: '{name} desactivó {which, select, twoPersonApproval {la aprobación por dos personas} other {el requisito de una aplicación de autenticación}}. Si no esperaba este cambio, llámenos.',
      },
      approvalAsked: {
        subject: 'Una remesa de {employer} necesita su aprobación',
        body: '{name} preparó una remesa. No se pagará nada hasta que se apruebe y se confirme.',
      },
      authorization: {
        subject: 'Recibo: el débito de {total} de {employer} está programado para el {settlesOn}',
        body: 'Gracias. El dinero saldrá de la cuenta el {settlesOn}.',
      },
      receipt: {
        subject: 'Recibo: recibimos {total} de {employer}',
        body: 'Gracias. Tenemos el dinero y enviaremos al estado la línea de cada empleado.',
      },
      reported: {
        subject: 'Recibo: recibimos el informe de {employer}',
        body: 'No había nada que pagar. Enviaremos al estado la línea de cada empleado.',
      },
      cancelled: {
        subject: 'Se canceló la remesa de {total} de {employer}',
        body: 'No se retiró dinero, ni se retirará. Aún debe enviar todo lo que haya retenido.',
      },
      failed: {
        subject: 'Requiere su atención: la remesa de {total} de {employer} no se realizó',
        body: 'No se retiró dinero ni se acreditó a ningún empleado. Páguela de nuevo hoy: abra la remesa para partir de las mismas filas.',
      },
      returned: {
        subject: 'Requiere su atención: la remesa de {total} de {employer} fue devuelta',
        body: 'El dinero fue devuelto, así que no cuenta para ningún empleado. Si su banco bloquea los débitos ACH, pídale que permita los nuestros. Luego pague de nuevo hoy: abra la remesa para partir de las mismas filas.',
      },
      restored: {
        subject: 'La remesa de {total} de {employer} vuelve a contar',
        body: 'El dinero volvió a nosotros. No tiene que pagarla de nuevo.',
      },
      reminder: {
        subject: 'Recordatorio: debitaremos {total} a {employer} el {payDay}',
        body: 'Su remesa periódica tiene {rowCount, plural, one {# fila} other {# filas}}. Puede omitirla o detenerla hasta la hora de cierre del {sendOn}.{differences, plural, =0 {} one { La lista tiene otro monto para # empleado, que esta remesa no sigue. Para cambiarla, deténgala y programe una nueva.} other { La lista tiene otros montos para # empleados, que esta remesa no sigue. Para cambiarla, deténgala y programe una nueva.}}',
      },
      repeatPartial: {
        subject: 'Revise la remesa de {employer} del {payDay}',
        body: 'Excluimos {leftOut, plural, one {# fila ya pagada} other {# filas ya pagadas}} para este día de pago, o cuya orden ya no admite pagos. El resto se debitará.',
      },
      joined: {
        subject: 'Alguien se unió a {employer}',
        body: '{email} aceptó una invitación. Si no lo esperaba, revise su equipo ahora.',
      },
      creditMissing: {
        subject: 'Requiere su atención: no nos ha llegado el dinero de {employer}',
        body: 'Usted preparó un archivo para su propio banco y no ha llegado todo el dinero. Mientras tanto, esas familias no reciben su pago. Confirme que su banco tiene el archivo, o cancele la remesa y pague de otra forma.',
      },
      repeatEmpty: {
        subject: 'No se debitó nada a {employer} por el {payDay}',
        body: 'Todas las personas de su remesa periódica ya tienen su pago de este día, dejaron el empleo o no tienen una orden abierta.',
      },
      repeatHeld: {
        subject: 'Requiere su atención: no se pagó la remesa de {employer} del {payDay}',
        body: 'No pudimos hacer su débito periódico y no se retiró dinero. Quedó guardada como borrador: ábrala y páguela hoy.',
      },
    },
  },
);
