import { ORDERS, PEOPLE } from '@/lib/sandbox/demo/world';
import { extractText } from '@/test/support/pdf';
import { activateAccount, NEW_PASSWORD, openNewest } from './support/activation';
import { audit } from './support/audit';
import { button, errorSummary, link, main, title } from './support/steps';
import { expect, test } from './support/test';

const CARMEN = PEOPLE.find(
  ({ participantId, firstName, language }) =>
    firstName === 'Carmen' && language === 'es' && ORDERS.some(({ payeeId }) => payeeId === participantId),
)!;
const EMAIL = 'carmen@example.com';

test('a parent who receives goes from her first letter to direct deposit in Spanish @thorough', async ({ page }) => {
  test.slow();
  await activateAccount(page, { participantId: CARMEN.participantId, email: EMAIL, language: 'es' });

  await test.step('her proof of income is in Spanish, or in English for a landlord', async () => {
    await link(page, 'Estados de cuenta y comprobante de ingresos').click();
    for (const [name, file, wanted] of [
      [/^Los últimos 3 meses/, 'comprobante-de-ingresos-3-meses.pdf', 'Comprobante de ingresos'],
      [/^3 meses/, 'proof-of-income-3-months.pdf', 'Proof of child support income'],
    ] as const) {
      const pdf = await page.request.get((await link(page, name).getAttribute('href'))!);
      expect(pdf.headers()['content-disposition']).toContain(file);
      expect((await extractText(new Uint8Array(await pdf.body()), { mergePages: true })).text).toContain(wanted);
    }
  });

  await test.step('she enrolls with a code from a letter', async () => {
    await page.goto('/es/account');
    await link(page, 'Inscribirse en el depósito directo').click();
    await page.locator('[name=routingNumber]').fill('121042882');
    for (const name of ['accountNumber', 'accountNumberAgain']) await page.locator(`[name=${name}]`).fill('4400557799');
    await button(page, 'Continuar').click();
    await page.getByRole('radio', { name: 'por correo postal' }).check();
    await button(page, 'Continuar').click();
    await expect(main(page)).toContainText('Cuando llegue, inicie sesión');
    await openNewest(page, 'letter', /Su código para el depósito directo/);
    const [code] = /\d{4} \d{4} \d{4}/.exec(await main(page).innerText())!;

    await page.goto('/es/account');
    await link(page, 'Terminar la inscripción').click();
    await button(page, 'Aceptar y confirmar').click();
    await expect(errorSummary(page)).toContainText('Escriba el código');
    await audit(page, 'payee-review');
    await page.locator('[name=code]').fill(code);
    await button(page, 'Aceptar y confirmar').click();
    await expect(main(page)).toContainText('Esperamos que el depósito directo comience el lunes, 28 de diciembre');
  });

  await test.step('a move warns her that checks do not follow at once', async () => {
    await page.goto('/es/account/address');
    const typed = { line1: '9 Peñasco St', city: 'Columbus', state: 'OH', zip: '43215', password: NEW_PASSWORD };
    for (const [name, value] of Object.entries(typed)) await page.locator(`[name=${name}]`).fill(value);
    await button(page, 'Enviar al estado').click();
    await expect(main(page)).toContainText(/Falta que el estado confirme.*Los cheques van a la dirección que tiene/s);
    await audit(page, 'payee-address-waiting');
  });

  await test.step('the warning’s link stays in Spanish, and so does signing in after it', async () => {
    await openNewest(page, 'email', /Pidió usted recibir su manutención en otra cuenta/);
    await link(page, '/es/not-me').first().click();
    await button(page, 'Congelar el cambio').click();
    await expect(title(page)).toHaveText('El cambio está congelado');
    await page.goto('/es/account/direct-deposit');
    await page.locator('[name=email]').fill(EMAIL);
    await page.locator('[name=password]').fill(NEW_PASSWORD);
    await button(main(page), 'Iniciar sesión').click();
    await expect(main(page)).toContainText('Se congeló un cambio');
  });
});
