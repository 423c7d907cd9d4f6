/*
 * The words on the pages. waymark translates the paths, in routes.ts, and leaves these to the app.
 */

export const LANGUAGES = { en: 'English', de: 'Deutsch' };

const GERMAN = {
  // The menu and the catalogue
  Catalogue: 'Katalog',
  Prices: 'Preise',
  'Back office': 'Verwaltung',
  Routes: 'Routen',
  Language: 'Sprache',
  Search: 'Suchen',
  'No widgets here.': 'Hier gibt es keine Bauteile.',
  Page: 'Seite',
  Previous: 'Zurück',
  Next: 'Weiter',

  // A widget and its forms
  'New widget': 'Neues Bauteil',
  'Edit widget': 'Bauteil bearbeiten',
  Name: 'Name',
  Description: 'Beschreibung',
  Price: 'Preis',
  Edit: 'Bearbeiten',
  Delete: 'Löschen',
  Save: 'Speichern',
  Cancel: 'Abbrechen',
  Upload: 'Hochladen',
  'Data sheet': 'Datenblatt',
  'a signed link, good for an hour': 'ein signierter Link, eine Stunde gültig',
  'As JSON': 'Als JSON',
  'Photo, up to 500 kB': 'Foto, bis zu 500 kB',
  'This is required.': 'Bitte füllen Sie dieses Feld aus.',
  'Give a name of up to 80 characters.': 'Geben Sie einen Namen mit bis zu 80 Zeichen an.',
  'Keep the description to 500 characters.': 'Die Beschreibung darf höchstens 500 Zeichen haben.',
  'Give a price such as 12.50, under a million.': 'Geben Sie einen Preis wie 12,50 an, unter einer Million.',
  'Give a price in whole cents.': 'Geben Sie den Preis in ganzen Cent an.',
  'Choose a PNG, JPEG or WebP picture.': 'Wählen Sie ein Bild im Format PNG, JPEG oder WebP.',
  'That file is not a picture. Choose a PNG, JPEG or WebP.':
    'Diese Datei ist kein Bild. Wählen Sie ein PNG, JPEG oder WebP.',
  'That file is too large. Choose a picture of up to 500 kB.':
    'Diese Datei ist zu groß. Wählen Sie ein Bild mit bis zu 500 kB.',
  'Someone else changed this widget while you were editing it. It is now:':
    'Jemand hat dieses Bauteil geändert, während Sie es bearbeitet haben. Es lautet jetzt:',
  'Your changes are not saved yet. Saving again replaces theirs.':
    'Ihre Änderungen sind noch nicht gespeichert. Wenn Sie erneut speichern, ersetzen Sie diesen Stand.',

  // The price list and the back office
  'Price list': 'Preisliste',
  'Your browser gets these through the typed client, from': 'Ihr Browser lädt sie mit dem typisierten Client von',
  'the API': 'der API',
  'Prices are live.': 'Die Preise sind aktuell.',
  'Prices may be out of date. Reconnecting…': 'Die Preise sind vielleicht veraltet. Neue Verbindung …',
  'The prices could not be loaded.': 'Die Preise konnten nicht geladen werden.',
  'Try again': 'Erneut versuchen',
  'Show more': 'Mehr anzeigen',
  'What has happened': 'Was geschehen ist',
  'Nothing that anyone remembers.': 'Nichts, woran sich jemand erinnert.',
  Forget: 'Vergessen',

  // Errors
  'Page not found': 'Seite nicht gefunden',
  'That did not work': 'Das hat nicht geklappt',
  'Not Found': 'Nicht gefunden',
  'There is no such widget.': 'Dieses Bauteil gibt es nicht.',
  'Back to the catalogue': 'Zurück zum Katalog',
  'See the price list': 'Zur Preisliste',
};

/** An English text that has a translation. */
export type Text = keyof typeof GERMAN;

const german = new Map(Object.entries(GERMAN));

/** A message in this language. One with no translation, such as a library's, stays in English. */
export function translate(lang: string | undefined, message: string): string {
  return (lang === 'de' && german.get(message)) || message;
}
