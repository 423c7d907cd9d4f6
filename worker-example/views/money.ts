export function dollars(amount: number, lang = 'en'): string {
  return amount.toLocaleString(lang, { style: 'currency', currency: 'USD' });
}
