// Any bytes decode as Windows-1252. Whether that was the real encoding shows only in the words that come out.

/** The accented letters that go together in one word, by language or group of languages. */
const ALPHABETS = [
  "àâæçéèêëîïôœùûüÿ",
  "äöüßé",
  "áéíóúüñïàèòçªº",
  "áâãàçéêíóôõúüªº",
  "àèéìíîòóùú",
  "åäöéüšž",
  "æøåéóòô",
  "áðéíóúýþæöø",
  "õäöüšž",
];

/** What may stand before, inside and after a word. */
const [OPENING, INNER, CLOSING] = [
  "‘’‚“”„‹›«»¿¡€£¥¢§¶©®°±µ×·•–—…´½¼¾¬†",
  "‘’´·–—…\u00ad×°®™²³€“”«»•",
  "‘’“”‹›«»€£¥¢©®™°¹²³´·•–—…½¼¾†‰×§",
];
const WORD = /(?<![a-z])[a-z]*[^\0-\x7f\u00a0][^\0-@[-`{-\x7f\u00a0]*/gi;
const LETTER = /[^\P{L}µˆƒ]/u;

/** Where a text that was read as Windows-1252 first shows that it was something else. */
export function garbledAt(text: string): number | undefined {
  for (const { 0: word, index } of text.matchAll(WORD)) if (!isWestern(word)) return index;
  return undefined;
}

function isWestern(word: string): boolean {
  const characters = [...word];
  const [first, last] = [
    characters.findIndex((each) => LETTER.test(each)),
    characters.findLastIndex((each) => LETTER.test(each)),
  ];
  // One symbol, or a run of the same symbol, is fine. Pairs of different symbols suggest Chinese, Japanese or Korean.
  if (first < 0)
    return !/[\x80-\x9f]/.test(word) && (new Set(word).size === 1 || /^[‘’“”«»…]*.?[‘’“”«»…]*$/.test(word));
  const isInPlace = (sign: string, at: number): boolean =>
    LETTER.test(sign) || (at < first ? OPENING : at > last ? CLOSING : INNER).includes(sign);
  const accented = characters.filter((each) => each > "z" && LETTER.test(each)).map((each) => each.toLowerCase());
  // Other scripts come out as words of accented letters alone, and UTF-8 as "Ã©".
  const isForeign =
    (!/[a-z]/i.test(word) && characters.length > 1 && !/^[‘“„«¿¡]?(þ..?|çà|[àéèåáíøô])[’”“»…]?$/i.test(word)) ||
    /[ÃÂ][^\0-\x7f]|[a-z][²³][a-z]/.test(word);
  return (
    !isForeign &&
    characters.every(isInPlace) &&
    ALPHABETS.some((alphabet) => accented.every((letter) => alphabet.includes(letter)))
  );
}
