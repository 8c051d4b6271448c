import type { Language } from '../../config/config.js';

// The tables follow the likely subtags of Unicode CLDR 48. Intl is not asked, because its answers and its API differ
// between versions of Node, and its first use is slow.

const RTL_SCRIPTS = `
  adlm arab aran armi avst chrs cprt elym gara hatr hebr hung khar lydi mand mani fix merc mero narb nbat nkoo orkh
  ougr palm phli phlp phlv phnx prti rohg samr sarb sogd sogo syrc syre syrj syrn thaa yezi`;

/** The languages whose usual script is one of those. */
const RTL_LANGUAGES = `
  ae ar dv fa he iw ji ks ps sd ug ur yi aao abh abv acm acq acw acx adf aeb aec aee aeq afb aib aii aij aiq ajp ajt
  aju amw apc apd ara arb arc arq ars ary arz ask atn auj auz avd ave avl ayh ayl ayn ayp azb bal bcc bdz bej bft
  bgn bgp bhe bhm bhn bjf bjm bqi brh brk bsh bsk chg cja ckb cld clh czk dcc def deh dgl div dmk dml drw ecy esh
  fas fay faz fia fub gbz ggg gha ghr gig gjk gju glh glk grr gwc gwf gwt gzi hac haz hbo heb hkh hnd hno hoh hrt
  hrz hss huy isk itk jad jat jbe jbn jdg jnd jog jpa jpr jrb jye kas kbu kby kcy kfm khw klj kmz kqd ktl kvx kxp
  kzh lad lah lhs lki lrc lrk lrl lsa lsd lss luv luz mby mde mey mfa mfi mhj mid mki mnj mve mvy myz mzb mzn nli
  nlm nqo ntz nyq oar obm odk oru ota otk oui pal pbt pbu per pes pgd phl phn phr phv plk pmu pnb prc prd prs prx
  psh psi pst pus qxq rdb rhg rmt sam sbn scl sdb sdf sdg sdh sds sgl sgr sgy shd shm shu shv siy siz skr smp smy
  snd sog sqo sqt srh srz ssh sts swb syc syn syr tjo tks tmr tnf tov tra trg trm trw uig urd ush uzs vaf vgr vmh
  wbk wlo wne wni wsv xco xhe xka xkc xkj xkp xld xly xmn xmr xna xpr xsa xvi ydd ydg yhd yid yih yud zba zdj zrp
  zum`;

/** Where a region writes a language in the other direction than is usual for it. */
const REGIONAL_EXCEPTIONS = `
  az-iq az-ir ha-cm ha-sd kk-af kk-cn kk-ir kk-mn ku-iq ku-ir ku-lb ky-cn ms-cc pa-pk sd-in tg-pk ug-kz ug-mn uz-af`;

/** language, extended languages, script, region */
const LANGUAGE_TAG = /^([a-z]+)(?:-[a-z]{3}\b)*(?:-([a-z]{4})\b)?(?:-([a-z]{2})\b)?/;

const ownNames = new Map([['en', 'English']]);

/** The direction in which a language tag is written. A script in the tag decides, else the language and its region. */
export function directionOf(tag: string): 'ltr' | 'rtl' {
  const [, language = '', script, region] = LANGUAGE_TAG.exec(tag.toLowerCase()) ?? [];
  if (script !== undefined) return lists(RTL_SCRIPTS, script) ? 'rtl' : 'ltr';
  const isException = region !== undefined && lists(REGIONAL_EXCEPTIONS, `${language}-${region}`);
  return lists(RTL_LANGUAGES, language) === isException ? 'ltr' : 'rtl';
}

function lists(table: string, entry: string): boolean {
  return table.trim().split(/\s+/).includes(entry);
}

/** The configured name, else the language's name for itself: "Deutsch", "Français". */
export function languageName({ name, code }: Language): string {
  if (name !== undefined) return name;
  if (!ownNames.has(code))
    ownNames.set(
      code,
      ownName(code).replace(/^./u, (first) => first.toUpperCase()),
    );
  return ownNames.get(code)!;
}

function ownName(code: string): string {
  return new Intl.DisplayNames([code, 'en'], { type: 'language' }).of(code) ?? code;
}
