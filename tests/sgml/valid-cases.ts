import { inParagraph, inSignature, showParagraphs, showSpecs } from './support.ts';

export const ENTITIES = `<!ENTITY name "plain">
<!ENTITY tagged "<EM/x/ &name;">
<!ENTITY lines "
a
">
<!ENTITY empty "">
<!ENTITY raw CDATA "<EM>&name;">
<!ENTITY data SDATA "some data">
<!ENTITY twice "&#38;#60;">
<!ENTITY part SYSTEM "part.sgml">
<!ENTITY % off "IGNORE">
<![ %off; [ <!ENTITY switched "on"> ]]>
<!ENTITY switched "off" -- the first declaration that is read wins -->
<!ENTITY switched "again">
`;
export const FILES = { 'Entities.sgml': ENTITIES, 'part.sgml': '\n<EM>from a file</EM>\n' };

const TEXT = [
  ['an omitted end tag', 'a<PP>b', 'PP("a") PP("b")'],
  ['an omitted start tag', '<ENUM><ITEM>a</ENUM>', 'PP(ENUM(ITEM(PP("a"))))'],
  ['a null end tag', '<EM/a/ b/c', 'PP(EM("a") " b/c")'],
  ['nested null end tags', '<CD/f <ARG/x//', 'PP(CD("f " ARG("x")))'],
  ['a null end tag that implies others', '<ENUM/<ITEM>a/b', 'PP(ENUM(ITEM(PP("a"))) "b")'],
  ['an end tag in place of the slash', '<EM/a</EM>/', 'PP(EM("a") "/")'],
  ['a slash after an unquoted value', '<VALREF STRID=List/map/', 'PP(VALREF[STRID=List]("map"))'],
  ['a slash that ends an empty element', '<CITE KEY=k/a/', 'PP(CITE[KEY=k]() "a/")'],
  ['an empty end tag', '<EM>a</>b', 'PP(EM("a") "b")'],
  ['an empty start tag', 'a\n<>b', 'PP("a") PP("b")'],
  ['unclosed tags', '<CD<ARG>x</ARG</CD\n>', 'PP(CD(ARG("x")))'],
  ['names in any case', '<em>a</Em><Cd lang=Sml>b</cD>', 'PP(EM("a") CD[LANG=Sml]("b"))'],
  [
    'bare and default values',
    '<RE><GRAM.GRP one-or-more><GRAM.GRP><GRAM.LIT/a/</></></>',
    'PP(RE(GRAM.GRP[COUNT=ONE-OR-MORE](GRAM.GRP[COUNT=ONE](GRAM.LIT("a")))))',
  ],
  [
    'bare values over several lines',
    '<valref nolink\nnoindex\ntopid>a</>',
    'PP(VALREF[NOINDEX=NOINDEX NOLINK=NOLINK TOPID=TOPID]("a"))',
  ],
  [
    'white space in values',
    '<SYSNOTE OPSYS=" a\n b ">x</SYSNOTE><CITE KEY="a\n\tb">',
    'PP(SYSNOTE[OPSYS=A B](PP("x")) CITE[KEY=a  b]())',
  ],
  [
    'references in values',
    `<CITE KEY='&name;&#34;"<>&raw;&data &'>`,
    'PP(CITE[KEY=plain""<><EM>&name;some data &]())',
  ],
  ['signs that begin no markup', '1 <= 2 <3 </ & &1 &# <! ]>', 'PP("1 <= 2 <3 </ & &1 &# <! ]>")'],
  ['references with no semicolon', '&LT &name"&#60 ', 'PP(|@LT| " plain\\"< ")'],
  ['a line break that ends a reference', '&LT\na&#60\nb&LT;\nc', 'PP(|@LT| "a<b" |@LT| "\\nc")'],
  [
    'entities of each kind',
    '&tagged;&raw;&data;&twice;&switched;',
    'PP(EM("x") " plain<EM>&name;" |some data| "<off")',
  ],
  ['a file entity', '&part;b', 'PP("\\n" EM("from a file") "\\nb")'],
  ['comments', 'a<!-- b --  -- c -- >d<!>e<!---->f<?pi>g', 'PP("adefg")'],
  ['CDATA and RCDATA sections', '<![ cdata [<a>&LT;]]><![RCDATA[<a>&LT;]]>', 'PP("<a>&LT;<a>" |@LT|)'],
  [
    'included and ignored sections',
    '<![[a<![ %off; INCLUDE [b<![ CDATA [c]]>d]]><EM/e/]]>',
    'PP("a" EM("e"))',
  ],
  ['the first and last line break', '<CODE>\na\n</CODE>', 'PP(CODE("a"))'],
  ['only the first and last line break', '<CODE>\n\na\n\n</CODE>', 'PP(CODE("\\na\\n"))'],
  ['nothing but line breaks', '<CD>\n</CD><CD>\n\n</CD><CD>\n\n\n</CD>', 'PP(CD() CD() CD("\\n"))'],
  ['a line break beside a space', '<CODE> \na\n </CODE>', 'PP(CODE(" \\na\\n "))'],
  ['line breaks around a child', '<CODE>\n<ARG/a/\n<ARG/b/\n</CODE>', 'PP(CODE(ARG("a") "\\n" ARG("b")))'],
  [
    'a line of only a comment',
    '<CODE>a\n<!-- c -->\nb <!-- c -->\n<!-- c --> \n</CODE>',
    'PP(CODE("a\\nb \\n "))',
  ],
  ['a comment before the last line break', '<CODE><!-- c -->\na\n<!-- c --></CODE>', 'PP(CODE("a"))'],
  ['a line break before an omitted end tag', 'a\n\n<PP>b\n', 'PP("a\\n") PP("b")'],
  ['line breaks in a marked section', '<CODE>\n<![CDATA[\na\n]]>\n</CODE>', 'PP(CODE("a"))'],
  ['line breaks in an entity', '<CD>&lines;</CD><CD>x\n&empty;\ny</CD>', 'PP(CD("a") CD("x\\n\\ny"))'],
  ['named characters', '<CD>&#RE;a&#SPACE;&#RE;</CD>', 'PP(CD("a "))'],
];

const SPECS = [
  [
    'omitted ID tags',
    '<SPEC><VAL>\n f<TY>int\n<SPEC><SHARING>a<EQU>b',
    'SPEC(VAL(ID("f") TY("int"))) SPEC(SHARING(ID("a") EQU() ID("b")))',
  ],
  [
    'an ID after an optional element',
    "<SPEC><TYPE><TYPARAM>'a</TYPARAM> t",
    `SPEC(TYPE(TYPARAM("'a") ID("t")))`,
  ],
  ['an ID that begins with a reference', '<SPEC><VAL>&LT;=<TY>t', 'SPEC(VAL(ID(|@LT| "=") TY("t")))'],
  [
    'omitted PROTO and PP tags',
    '<SPEC><EXN>E<COMMENT><PROTOTY>\n<ARG/x/</PROTOTY>\nis',
    'SPEC(EXN(ID("E")) COMMENT(PROTOTY(PROTO(ARG("x"))) PP("is")))',
  ],
  [
    'a line break after EVALTO, which opens a paragraph',
    '<SPEC><EXN>E<COMMENT><PROTOTY>a<EVALTO/b/\n<PP>c',
    'SPEC(EXN(ID("E")) COMMENT(PROTOTY(PROTO("a" EVALTO("b"))) PP() PP("c")))',
  ],
];

/** Valid SGML, with the tree that the standard gives it. */
export const VALID_CASES = [
  ...TEXT.map(([name, content, tree]) => ({
    name,
    source: inParagraph(content),
    tree,
    view: showParagraphs,
  })),
  ...SPECS.map(([name, content, tree]) => ({ name, source: inSignature(content), tree, view: showSpecs })),
];
