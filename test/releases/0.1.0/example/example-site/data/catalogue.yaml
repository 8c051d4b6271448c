# Each entry becomes a page under /shop/ in both languages: see pages() in site.config.ts.
- id: mug
  weight: 1
  price: 28.00
  size: 350 ml
  glaze: Celadon
  inStock: true
  en:
    title: Morning mug
    imageAlt: A straight green mug with a round handle and a bare clay foot
    body: A straight mug with room for three fingers in the handle. It can go in [the dishwasher](../guides/care/washing.md).
  de:
    title: Frühstücksbecher
    imageAlt: Ein gerader grüner Becher mit rundem Henkel und unglasiertem Fuß
    body: Ein gerader Becher, in dessen Henkel drei Finger passen. Er darf in [die Spülmaschine](../guides/care/washing.md).
- id: bowl
  weight: 2
  price: 34.50
  size: 18 cm
  glaze: Cobalt
  inStock: true
  en:
    title: Noodle bowl
    imageAlt: A deep blue bowl on a narrow foot
    body: Deep enough for broth, with a tall foot that stays cool in the hand.
  de:
    title: Nudelschale
    imageAlt: Eine tiefe blaue Schale auf schmalem Fuß
    body: Tief genug für Brühe, mit einem hohen Fuß, der in der Hand kühl bleibt.
- id: vase
  weight: 3
  price: 62.00
  size: 24 cm
  glaze: Tenmoku
  inStock: true
  en:
    title: Bottle vase
    imageAlt: A round rust-red vase with a narrow neck
    body: The narrow neck holds a single branch upright, and the heavy base keeps it standing.
  de:
    title: Flaschenvase
    imageAlt: Eine runde rostrote Vase mit engem Hals
    body: Der enge Hals hält einen einzelnen Zweig aufrecht, und der schwere Boden gibt sicheren Stand.
- id: jug
  weight: 4
  price: 54.00
  size: 1 l
  glaze: Oatmeal
  inStock: true
  en:
    title: Table jug
    imageAlt: A cream jug with a pulled lip and a long handle
    body: A litre of water or a bunch of tulips. The lip is cut sharp, so it does not drip.
  de:
    title: Tischkrug
    imageAlt: Ein cremefarbener Krug mit Ausguss und langem Henkel
    body: Für einen Liter Wasser oder einen Strauß Tulpen. Der Ausguss ist scharf geschnitten und tropft nicht.
- id: jar
  weight: 5
  price: 46.00
  size: 600 ml
  glaze: Ochre
  inStock: false
  en:
    title: Salt jar
    imageAlt: A squat yellow jar with a knob on its lid
    body: Wide enough to reach into. Jar and lid are [fired together](../guides/making/firing.md), so they fit.
  de:
    title: Salztopf
    imageAlt: Ein gedrungener gelber Topf mit Knaufdeckel
    body: Weit genug zum Hineingreifen. Topf und Deckel werden zusammen gebrannt, damit sie passen.
- id: cup
  weight: 6
  price: 19.50
  size: 180 ml
  glaze: Slate
  inStock: true
  en:
    title: Tea cup
    imageAlt: A small dark grey cup without a handle
    body: No handle, and thin at the rim. When it is cool enough to hold, the tea is ready to drink.
  de:
    title: Teebecher
    imageAlt: Ein kleiner dunkelgrauer Becher ohne Henkel
    body: Ohne Henkel und dünn am Rand. Wenn man ihn halten kann, ist der Tee trinkfertig.
