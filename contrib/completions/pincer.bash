# shellcheck shell=bash
# bash completion for pincer and git pincer. The options come from pincer --help-all.

_pincer_options() {
    pincer --help-all | sed -n 's/^ .\{5\}\(--[a-z0-9-]*=\{0,1\}\).*/\1/p'
}

_pincer() {
    local word=${COMP_WORDS[COMP_CWORD]} choices=
    if [[ $word == -* ]]; then
        choices=$(_pincer_options)
    elif [[ $COMP_CWORD -eq 1 && $1 != *git-pincer ]]; then
        choices='diff git merge resolve setup'
    elif [[ $1 == *git-pincer || ${COMP_WORDS[1]} == git ]]; then
        choices="show $(git for-each-ref --format='%(refname:short)' 2>/dev/null | grep -x '[[:alnum:]/._-]*')"
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
    [[ $word == -* ]] || mapfile -t -O ${#COMPREPLY[@]} COMPREPLY < <(compgen -f -- "$word")
    [[ ${COMPREPLY[0]-} != *= ]] || compopt -o nospace 2>/dev/null
}

# git's own completion calls this for `git pincer`, with the word in $cur.
_git_pincer() {
    if [[ ${cur-} == -* ]]; then
        __gitcomp "$(_pincer_options)"
    else
        __git_complete_revlist_file
    fi
}

complete -o filenames -F _pincer pincer git-pincer
