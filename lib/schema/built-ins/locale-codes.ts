/** The countries in which each language is offered. `Intl` can name a locale, but cannot list them. */
const COUNTRIES_BY_LANGUAGE = `
  af:ZA am:ET ar:AE,BH,DZ,EG,IQ,JO,KW,LB,MA,OM,QA,SA,TN az_Latn:AZ be:BY bg:BG bn:BD,IN bs_Latn:BA ca:ES cs:CZ cy:GB
  da:DK de:AT,BE,CH,DE,LI,LU el:CY,GR en:AE,AU,CA,GB,HK,IE,IN,KE,MT,MY,NG,NZ,PH,SG,US,ZA
  es:AR,BO,CL,CO,CR,DO,EC,ES,GT,HN,MX,NI,PA,PE,PR,PY,SV,US,UY,VE et:EE eu:ES fa:IR fi:FI fil:PH fo:FO
  fr:BE,CA,CH,DZ,FR,LU,MA,MC,SN,TN ga:IE gl:ES gu:IN he:IL hi:IN hr:HR hu:HU hy:AM id:ID is:IS it:CH,IT ja:JP ka:GE
  kk:KZ km:KH kn:IN ko:KR lb:LU lo:LA lt:LT lv:LV mk:MK ml:IN mn:MN mr:IN ms:MY,SG mt:MT my:MM nb:NO ne:NP nl:BE,NL
  nn:NO pl:PL pt:AO,BR,MZ,PT ro:MD,RO ru:BY,KZ,RU si:LK sk:SK sl:SI sq:AL sr_Cyrl:RS sr_Latn:ME,RS sv:FI,SE sw:KE,TZ
  ta:IN te:IN th:TH tr:TR uk:UA ur:PK uz_Latn:UZ vi:VN zh_Hans:CN,SG zh_Hant:HK,TW`;

export function localeCodes(): string[] {
  return COUNTRIES_BY_LANGUAGE.trim()
    .split(/\s+/)
    .flatMap((entry) => {
      const [language, countries = ''] = entry.split(':');
      return countries.split(',').map((country) => `${language}_${country}`);
    });
}
