#include "latex/names.h"

#include "language/word_list.h"

bool is_among(const char *list, Bytes name)
{
    for (const char *at = list; name.size > 0 && (at = bytes_find(bytes_of(at), name)); at++)
        if (at > list && at[-1] == ' ' && at[name.size] == ' ')
            return true;
    return false;
}

bool is_definition(Bytes name)
{
    return is_among(
        " newcommand renewcommand providecommand DeclareRobustCommand def gdef edef xdef let "
        "DeclareMathOperator NewDocumentCommand RenewDocumentCommand DeclarePairedDelimiter "
        "newenvironment renewenvironment newtheorem definecolor colorlet newlength newcounter ",
        name);
}

bool is_table_rule(Bytes name)
{
    return is_among(
        " hline cline toprule midrule bottomrule cmidrule addlinespace specialrule noalign "
        "hhline hdashline endhead endfirsthead endfoot endlastfoot tabularnewline \\ ",
        name);
}

LatexCommand latex_command(Bytes name)
{
    static const struct {
        LatexCommand command;
        const char *names;
    } known[] = {
        {{LATEX_GROUP, false},
         " emph textbf textit texttt textsc textsf textsl textrm textup textmd textnormal "
         "underline mbox "
         "fbox textsuperscript textsubscript enquote href textcolor multicolumn multirow parbox "
         "alert "
         "frame centerline "},
        {{LATEX_NOTE, false}, " footnote footnotetext marginpar "},
        {{LATEX_TITLE, false},
         " part chapter section subsection subsubsection paragraph subparagraph caption title "
         "subtitle "
         "author date frametitle "},
        {{LATEX_SYMBOL, false},
         " ref eqref pageref cref Cref autoref nameref cite citep citet citealp citeauthor "
         "citeyear "
         "parencite textcite ensuremath ' ` \" ^ ~ = . c v u H k r b d t "},
        {{LATEX_SYMBOL, true},
         " & % $ # _ { } , ; : ! / - @ ldots dots LaTeX TeX ss ae AE oe OE o O aa AA l L i j S P "
         "dag ddag "
         "copyright pounds quad qquad textbackslash textendash textemdash slash "},
        {{LATEX_SILENT, true},
         " par noindent indent centering raggedright raggedleft newline newpage clearpage "
         "cleardoublepage smallskip medskip bigskip hfill vfill and qedhere appendix maketitle "
         "begingroup endgroup bgroup egroup else fi iftrue iffalse makeatletter makeatother relax "
         "bf it "
         "em tt sc sf rm bfseries itshape ttfamily scshape sffamily normalfont tiny scriptsize "
         "footnotesize small normalsize large Large LARGE huge Huge "},
        {{LATEX_SILENT, false},
         " label vspace hspace vskip hskip setlength setcounter addtocounter addcontentsline "
         "pagestyle "
         "thispagestyle pagebreak linebreak nocite color rowcolor cellcolor item bibitem end "
         "endinput "},
    };
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (is_among(known[i].names, name))
            return known[i].command;
    if (bytes_are_blank(name))
        return (LatexCommand){LATEX_SYMBOL, true};
    const bool is_silent = is_definition(name) || is_table_rule(name) ||
                           bytes_start_with(name, "if") || bytes_start_with(name, "index");
    return (LatexCommand){is_silent ? LATEX_SILENT : LATEX_UNKNOWN, false};
}

size_t arguments_before_words(Bytes name)
{
    return is_among(" multicolumn multirow ", name) ? 2 : is_among(" href textcolor parbox ", name);
}

LatexRole latex_environment(Bytes name)
{
    static const struct {
        LatexRole role;
        const char *names;
    } known[] = {
        {LATEX_DISPLAY, " equation align alignat flalign gather multline eqnarray displaymath "},
        {LATEX_TABLE, " tabular tabularx tabulary longtable supertabular xtabular "},
        {LATEX_VERBATIM,
         " verbatim Verbatim BVerbatim lstlisting minted alltt code filecontents comment "},
        {LATEX_PICTURE, " tikzpicture picture pspicture tikzcd circuitikz forest axis tabbing "},
        {LATEX_BLOCK,
         " abstract quote quotation verse center flushleft flushright minipage figure table "
         "subfigure frame columns column block alertblock exampleblock algorithm algorithmic "},
    };
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (is_among(known[i].names, name))
            return known[i].role;
    return is_theorem(name) ? LATEX_BLOCK : LATEX_UNKNOWN;
}

bool is_theorem(Bytes name)
{
    return list_starts("thm theorem lem cor prop defn defin rem rmk proof", name) > 0;
}
