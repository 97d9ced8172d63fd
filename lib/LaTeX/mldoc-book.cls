% The page, headings, contents and title page of an ML-Doc manual. It takes the options of LaTeX's book class.
\NeedsTeXFormat{LaTeX2e}[2020/10/01]
\def\@currpath{}% Or LaTeX warns of the copy in mldoc-files.
\ProvidesClass{mldoc-book}[2026/01/01 ML-Doc manuals as books]

\def\mld@size{11pt}
\DeclareOption{10pt}{\def\mld@size{10pt}}
\DeclareOption{12pt}{\def\mld@size{12pt}}
\def\mld@opening{openany}
\DeclareOption{openright}{\def\mld@opening{openright}}
\DeclareOption*{\PassOptionsToClass{\CurrentOption}{book}}
\ProcessOptions\relax
\LoadClass[\mld@size,\mld@opening]{book}
\RequirePackage{mldoc}
\AtEndPreamble{\@ifpackageloaded{microtype}{}{\RequirePackage[expansion=false]{microtype}}}

%% The page. Its line holds 80 characters of code.

% \mld@page{the width of the text}{the margin above and below it}
\newcommand*\mld@page[2]{%
  \setlength\textwidth{#1}%
  \ifdim\textwidth>.84\paperwidth \textwidth=.84\paperwidth \fi
  \setlength\textheight{\dimexpr\paperheight-#2*2}%
  \setlength\oddsidemargin{\dimexpr(\paperwidth-\textwidth)/2-1in}%
  \evensidemargin\oddsidemargin
  \setlength\headheight{16pt}\setlength\headsep{18pt}\setlength\footskip{30pt}%
  \setlength\topmargin{\dimexpr#2-1in-\headheight-\headsep+8pt}}
\mld@page{420pt}{80pt}

\setlength\parindent{0pt}
\setlength\parskip{5pt plus 1pt}
\frenchspacing
\raggedbottom
% The stretch lets TeX weigh a short page against a bad break.
\addtolength\topskip{0pt plus 20pt}
\clubpenalty=3000 \widowpenalty=3000
% Names in code do not hyphenate, so a line must be free to stretch.
\tolerance=1500 \emergencystretch=6em \hbadness=10000
\renewcommand*\topfraction{.85}\renewcommand*\bottomfraction{.6}
\renewcommand*\textfraction{.1}\renewcommand*\floatpagefraction{.75}
\setlength{\skip\footins}{14pt plus 4pt}
\renewcommand\@makefntext[1]{\raggedright\noindent\@makefnmark\,#1}

%% Running heads

\newcommand*\mld@head[1]{\vbox{\hbox to\textwidth{\normalfont\sffamily\small\strut#1}%
  \kern2pt\hbox{\textcolor{mldRule}{\vrule width\textwidth height.4pt}}}}

% A head names the section that its page begins in, which \rightmark does only if the page begins with a heading.
% The page before then ended at a heading's own penalty, or at a forced break.
\newcommand*\mld@headingpenalty{-301 }
\newcommand*\mld@lastmarked{2 }% The deepest level of heading that a head shows.
\newcommand*\mld@carried{}
\newcommand*\mld@topmark{\ifx\mld@carried\@empty\rightmark\else\mld@carried\fi}
\appto\@outputpage{\global\let\mld@carried\@empty
  \ifnum\outputpenalty=\mld@headingpenalty\else\ifnum\outputpenalty>-\@M
    {\let\firstmark\botmark \let\FirstMark\LastMark \protected@xdef\mld@carried{\rightmark}}\fi\fi}

% \mld@clip{box}{width}{text} leaves out the words that do not fit.
\newcommand*\mld@clip[3]{\setbox#1\hbox{{#3}}\ifdim\wd#1>#2\relax
  \setbox#1\vbox{\hsize\dimexpr#2-1.5em\relax\hfuzz\maxdimen\@parboxrestore\raggedright\let\textcolor\@gobble#3}%
  \vfuzz\maxdimen \setbox#1\vsplit#1to\z@
  \setbox#1\vbox{\unvbox#1\global\setbox\@ne\lastbox}%
  \setbox#1\hbox{\setbox\mld@box\hbox{\unhbox\@ne\unskip\,\dots}\mld@fit{#2}}\fi}
% The section has first claim on the line.
\newsavebox\mld@chapterbox
\newsavebox\mld@sectionbox
\newcommand*\mld@setmarks{%
  \mld@clip\mld@chapterbox{.33\textwidth}\leftmark
  \mld@clip\mld@sectionbox{\dimexpr.87\textwidth-\wd\mld@chapterbox\relax}\mld@topmark
  \mld@clip\mld@chapterbox{\dimexpr.87\textwidth-\wd\mld@sectionbox\relax}\leftmark}
\newcommand*\mld@chapterhead{\textcolor{mldMuted}{\unhbox\mld@chapterbox}}
\newcommand*\ps@mldoc{%
  \def\@oddhead{\mld@head{\mld@setmarks\mld@chapterhead\hfil\box\mld@sectionbox\qquad\textbf{\thepage}}}%
  \def\@evenhead{\mld@head{\mld@setmarks\textbf{\thepage}\qquad\box\mld@sectionbox\hfil\mld@chapterhead}}%
  \let\@oddfoot\@empty \let\@evenfoot\@empty
  \def\@mkboth##1##2{{\let\MakeUppercase\@firstofone\markboth{##1}{}}}%
  \def\chaptermark##1{\markboth{\if@mainmatter\thechapter\quad\fi##1}{}}%
  \def\sectionmark##1{\markright{\thesection\quad##1}}%
  \def\subsectionmark##1{\markright{\thesubsection\quad##1}}}
\renewcommand*\ps@plain{\let\@oddhead\@empty \let\@evenhead\@empty
  \def\@oddfoot{\hfil\normalfont\sffamily\small\textbf{\thepage}\hfil}\let\@evenfoot\@oddfoot}
\pagestyle{mldoc}

% A page that is left blank has no head.
\renewcommand*\cleardoublepage{\clearpage
  \if@twoside\ifodd\c@page\else\hbox{}\thispagestyle{empty}\newpage\fi\fi}

%% Headings

\setcounter{secnumdepth}{3}
\setcounter{tocdepth}{2}
% A manual whose top level is the section has no chapters.
\renewcommand*\thesection{\ifnum\c@chapter>\z@\thechapter.\fi\@arabic\c@section}

% \mld@opener{space above}{label}{size of the title}{title}
\newcommand*\mld@opener[4]{\vspace*{#1}%
  {\raggedright\interlinepenalty\@M\parskip\z@
   \leavevmode{\sffamily\large\color{mldMuted}#2\strut}\par\nobreak\vskip4pt
   \leavevmode{\mldHeadingFont#3#4\par}\nobreak
   \leavevmode\textcolor{mldAccent}{\rule[3pt]{\linewidth}{.8pt}}\par}%
  \nobreak\vskip14pt}
\renewcommand*\@makechapterhead[1]{\mld@opener{24pt}{\if@mainmatter\@chapapp\ \thechapter\fi}\huge{#1}}
\renewcommand*\@makeschapterhead[1]{\mld@opener{24pt}{}\huge{#1}}

% A part's own text follows its title on the same page.
\renewcommand*\part{\cleardoublepage\thispagestyle{plain}\global\@topnum\z@\secdef\@part\@spart}
\def\@part[#1]#2{\refstepcounter{part}\addcontentsline{toc}{part}{\thepart\hspace{1em}#1}%
  \markboth{\thepart\quad#1}{}\mld@partopener{\partname\ \thepart}{#2}}
\def\@spart#1{\markboth{}{}\mld@partopener{}{#1}}
\newcommand*\mld@partopener[2]{\mld@opener{.22\textheight}{\Large#1}\Huge{#2}\@afterheading}

% Ends the page early, if a section would otherwise begin in its last lines.
\newcommand*\mld@invitebreak{\par\if@nobreak\else
  \skip@\lastskip \vskip-\skip@ \vskip\z@ plus 50pt\penalty\@secpenalty\vskip\z@ plus -50pt\vskip\skip@\fi}
% \mld@section{name}{level}{space before}{space after}{font}
\newcommand*\mld@section[5]{\csdef{#1}{\@secpenalty=\ifnum#2>\mld@lastmarked -300 \else\mld@headingpenalty\fi
  \mld@invitebreak
  \@startsection{#1}{#2}{\z@}{-#3 plus -6pt minus -2pt}{#4}{\raggedright\noindent\mldHeadingFont#5}}}
\mld@section{section}{1}{22pt}{4pt}{\Large}
\mld@section{subsection}{2}{20pt}{3pt}{\large}
\mld@section{subsubsection}{3}{12pt}{1pt}{\normalsize}
\mld@section{paragraph}{4}{8pt}{.1pt}{\normalsize\slshape}
\mld@section{subparagraph}{5}{6pt}{.1pt}{\normalsize\mdseries\unboldmath\slshape}

%% The contents, the bibliography and the title page

\renewcommand*\@pnumwidth{2em}
\renewcommand*\@tocrmarg{3em plus 1fil}
\renewcommand*\l@section{\@dottedtocline{1}{1.8em}{2.9em}}
\renewcommand*\l@subsection{\@dottedtocline{2}{4.7em}{3.6em}}
\renewcommand*\l@subsubsection{\@dottedtocline{3}{8.3em}{4.4em}}
\patchcmd\l@chapter{\bfseries}{\sffamily\bfseries\boldmath}{}{}
\patchcmd\l@chapter{1.5em}{1.8em}{}{}
\patchcmd\l@part{\bfseries}{\mldHeadingFont}{}{}
% For a book whose top level is the section: each level of the contents looks as the one above it would.
\newcommand*\mldNoChapters{\addtocounter{tocdepth}{1}%
  \let\l@subsubsection\l@subsection \let\l@subsection\l@section \let\l@section\l@chapter}
% Until a chapter begins, the heads show the book's title.
\newcommand*\mld@title{}
\renewcommand*\tableofcontents{%
  \chapter*{\pdfbookmark[0]{\contentsname}{mld.contents}\contentsname}\@mkboth\contentsname\contentsname
  {\parskip\z@\@starttoc{toc}}\clearpage\@mkboth\mld@title{}}
\patchcmd\thebibliography{\list}{\mldLeavePart\addcontentsline{toc}{chapter}{\bibname}\list}{}{}

% \mldTitlePage{title}{version}{authors}{copyrights}
\newcommand\mldTitlePage[4]{\gdef\mld@title{#1}\hypersetup{pageanchor=false}%
  \begin{titlepage}\raggedright\sffamily
    \vspace*{.22\textheight}%
    {\mldHeadingFont\fontsize{32}{38}\selectfont#1\par}%
    \textcolor{mldAccent}{\rule[4pt]{\linewidth}{1.2pt}}\par
    {\Large\color{mldMuted}#2\par}\vskip36pt
    {\Large#3\par}\vfill
    {\small\color{mldMuted}#4\par}%
  \end{titlepage}\cleardoublepage\hypersetup{pageanchor=true}}
