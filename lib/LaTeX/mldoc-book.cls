% The page, headings, contents and title page of an ML-Doc manual. It takes the options of LaTeX's book class.
\NeedsTeXFormat{LaTeX2e}[2020/10/01]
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
\newcommand*\mld@mark[2]{\sbox\mld@box{#2}\mld@fit{#1\textwidth}}
\newcommand*\mld@chaptermark{\mld@mark{.4}{\textcolor{mldMuted}{\leftmark}}}
\newcommand*\mld@sectionmark{\mld@mark{.5}\rightmark}
\newcommand*\ps@mldoc{%
  \def\@oddhead{\mld@head{\mld@chaptermark\hfil\mld@sectionmark\qquad\textbf{\thepage}}}%
  \def\@evenhead{\mld@head{\textbf{\thepage}\qquad\mld@sectionmark\hfil\mld@chaptermark}}%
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

\newcommand*\mld@opener[2]{\vspace*{24pt}%
  {\raggedright\interlinepenalty\@M\parskip\z@
   \leavevmode{\sffamily\large\color{mldMuted}#1\strut}\par\nobreak\vskip4pt
   \leavevmode{\mldHeadingFont\huge#2\par}\nobreak
   \leavevmode\textcolor{mldAccent}{\rule[3pt]{\linewidth}{.8pt}}\par}%
  \nobreak\vskip14pt}
\renewcommand*\@makechapterhead[1]{\mld@opener{\if@mainmatter\@chapapp\ \thechapter\fi}{#1}}
\renewcommand*\@makeschapterhead[1]{\mld@opener{}{#1}}
\patchcmd\@part{\normalfont}{\mldHeadingFont}{}{}
\patchcmd\@spart{\normalfont}{\mldHeadingFont}{}{}
\apptocmd\@spart{\markboth{}{}}{}{}

% \mld@section{name}{level}{space before}{space after}{font}
\newcommand*\mld@section[5]{\csdef{#1}{%
  \@startsection{#1}{#2}{\z@}{-#3 plus -6pt minus -2pt}{#4}{\raggedright\noindent\mldHeadingFont#5}}}
\mld@section{section}{1}{22pt}{4pt}{\Large}
\mld@section{subsection}{2}{20pt}{3pt}{\large}
\mld@section{subsubsection}{3}{12pt}{1pt}{\normalsize}
\mld@section{paragraph}{4}{8pt}{.1pt}{\normalsize\slshape}
\mld@section{subparagraph}{5}{6pt}{.1pt}{\normalsize\mdseries\slshape}

%% The contents, the bibliography and the title page

\renewcommand*\@pnumwidth{2em}
\renewcommand*\@tocrmarg{3em plus 1fil}
\renewcommand*\l@section{\@dottedtocline{1}{1.8em}{2.9em}}
\renewcommand*\l@subsection{\@dottedtocline{2}{4.7em}{3.6em}}
\renewcommand*\l@subsubsection{\@dottedtocline{3}{8.3em}{4.4em}}
\patchcmd\l@chapter{\bfseries}{\sffamily\bfseries}{}{}
\patchcmd\l@chapter{1.5em}{1.8em}{}{}
\patchcmd\l@part{\bfseries}{\sffamily\bfseries}{}{}
\renewcommand*\tableofcontents{%
  \chapter*{\pdfbookmark[0]{\contentsname}{mld.contents}\contentsname}\@mkboth\contentsname\contentsname
  {\parskip\z@\@starttoc{toc}}}
\patchcmd\thebibliography{\list}{\addcontentsline{toc}{chapter}{\bibname}\list}{}{}

% \mldTitlePage{title}{version}{authors}{copyrights}
\newcommand\mldTitlePage[4]{\hypersetup{pageanchor=false}%
  \begin{titlepage}\raggedright\sffamily
    \vspace*{.22\textheight}%
    {\mldHeadingFont\fontsize{32}{38}\selectfont#1\par}%
    \textcolor{mldAccent}{\rule[4pt]{\linewidth}{1.2pt}}\par
    {\Large\color{mldMuted}#2\par}\vskip36pt
    {\Large#3\par}\vfill
    {\small\color{mldMuted}#4\par}%
  \end{titlepage}\cleardoublepage\hypersetup{pageanchor=true}}
