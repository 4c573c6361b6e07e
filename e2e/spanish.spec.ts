import { alterDatabase } from './support/database';
import { button, confirmationOf, errorSummary, link, main, moveOn, openMessage, title } from './support/steps';
import { expect, test } from './support/test';

test.use({ javaScriptEnabled: false });

test('a parent pays in Spanish with JavaScript off', async ({ page }) => {
  await test.step('sign in', async () => {
    await page.goto('/');
    await link(page, 'Español').click();
    await link(page, 'Iniciar sesión para pagar').click();
    await page.getByLabel('Correo electrónico').fill('lucia@example.com');
    await page.getByLabel('Contraseña').fill('fictional-demo-password');
    await button(page, 'Iniciar sesión').click();
    await expect(page).toHaveTitle(/^Su cuenta/);
    await expect(page.locator('html')).toHaveAttribute('lang', 'es');
    await expect(page.getByRole('article')).toContainText('Manutención para gastos médicos');
  });

  const byCard = await test.step('mend a refused form, and pay part by card', async () => {
    await link(page, 'Pagar $312.25').click();
    await page.getByLabel('Monto para la orden').fill('200');
    await button(page, 'Continuar').click();
    await expect(errorSummary(page)).toBeFocused();
    await expect(errorSummary(page)).toContainText('Elija cómo quiere pagar');
    await page.getByRole('radio', { name: 'Tarjeta de débito o crédito' }).check();
    await button(page, 'Continuar').click();
    await button(page, 'Pagar $204.50 con tarjeta').click();
    await button(page, 'Visa: aprobada').click();
    await expect(title(page)).toHaveText('Recibimos su pago de $204.50');
    return confirmationOf(page);
  });

  await test.step('pay the rest from a new account', async () => {
    await link(page, 'Ir a su cuenta').click();
    await link(page, 'Pagar $112.25').click();
    await page.getByRole('radio', { name: 'Cuenta bancaria' }).check();
    await button(page, 'Continuar').click();
    await page.getByRole('radio', { name: 'De ahorros' }).check();
    await page.getByRole('textbox', { name: 'Número de ruta' }).fill('121042882');
    await page.getByRole('textbox', { name: 'Número de cuenta', exact: true }).fill('7788 9900');
    await button(page, 'Continuar').click();
    await expect(errorSummary(page)).toContainText('no coinciden');
    await page.getByLabel('Repita el número de cuenta').fill('77889900');
    await button(page, 'Continuar').click();
    await expect(page.getByRole('blockquote')).toContainText(/Yo, Lucía Muñoz.*de ahorros que termina en 9900/);
    await button(page, 'Aceptar y pagar $112.25').click();
    await expect(main(page)).toContainText('El dinero saldrá de su cuenta el martes, 29 de diciembre');
  });

  await test.step('hear it on the phone', async () => {
    await page.goto('/sandbox/phone');
    await page.getByRole('radio', { name: 'Lucía' }).check();
    for (const name of ['Call', /^2$/, 'Key in Lucía’s PIN']) await button(page, name).click();
    await expect(page.getByRole('log')).toContainText('Su último pago fue de 112 dólares con 25 centavos');
  });

  await test.step('follow the receipt to a posted payment, and sign out', async () => {
    await moveOn(page);
    await openMessage(page, 'Recibo: recibimos su pago de $204.50');
    await link(page, byCard).click();
    await expect(title(page)).toHaveText('El estado registró su pago de $204.50');
    await link(page, 'English').click();
    await expect(page).toHaveURL(`/account/payments/${byCard}`);
    await link(page, 'Español').click();
    await button(page, 'Cerrar sesión').click();
    await expect(main(page)).toContainText('Cerró su sesión');
  });
});

test('a missing page and a failed one are whole pages, in Spanish', async ({ page, product }) => {
  await page.goto('/sandbox');
  await button(page, 'Sign in as Lucía').click();
  await expect(page).toHaveURL('/es/account');
  expect((await page.goto('/es/account/payments/1234567890'))!.status()).toBe(404);
  await expect(title(page)).toHaveText('No encontramos esa página');

  await alterDatabase(product, 'alter table counties rename to lost_on_purpose');
  expect((await page.goto('/es/account'))!.status()).toBe(500);
  await expect(main(page)).toContainText('Si todavía no había confirmado un pago, no se le cobró nada.');
  await alterDatabase(product, 'alter table lost_on_purpose rename to counties');
});
