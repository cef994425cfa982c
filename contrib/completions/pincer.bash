# shellcheck shell=bash
# bash completion for pincer and git pincer. The options come from pincer COMMAND --help-all.

_pincer_options() {
    local asked=("$1")
    [[ $1 != git || " ${COMP_WORDS[*]} " != *" blame "* ]] || asked+=(blame)
    pincer "${asked[@]}" --help-all | sed -n 's/^ .\{5\}\(--[a-z0-9-]*=\{0,1\}\).*/\1/p'
}

_pincer() {
    local word=${COMP_WORDS[COMP_CWORD]} command=diff choices=
    if [[ $1 == *git-pincer ]]; then
        command=git
    elif [[ $COMP_CWORD -gt 1 && ${COMP_WORDS[1]} =~ ^(git|merge|resolve|setup)$ ]]; then
        command=${COMP_WORDS[1]}
    fi
    if [[ $word == -* || $command == setup ]]; then
        choices=$(_pincer_options "$command")
    elif [[ $command == git ]]; then
        choices="blame log show $(git for-each-ref --format='%(refname:short)' 2>/dev/null | grep -x '[[:alnum:]/._-]*')"
    elif [[ $COMP_CWORD -eq 1 ]]; then
        choices='diff git merge resolve setup'
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
    if [[ $word != -* && $command != setup ]]; then
        local files
        mapfile -t files < <(compgen -f -- "$word")
        COMPREPLY+=("${files[@]}")
        # Only files may be quoted and cut at their slashes: not a flag's "=", nor a branch's name.
        [[ ${#files[@]} -eq 0 ]] || compopt -o filenames 2>/dev/null
    fi
    [[ ${COMPREPLY[0]-} != *= ]] || compopt -o nospace 2>/dev/null
}

# git's own completion calls this for `git pincer`, with the word in $cur.
_git_pincer() {
    if [[ ${cur-} == -* ]]; then
        __gitcomp "$(_pincer_options git)"
    else
        __git_complete_revlist_file
        [[ ${prev-} != pincer ]] || __gitcomp_nl_append $'blame\nlog\nshow'
    fi
}

complete -F _pincer pincer git-pincer
