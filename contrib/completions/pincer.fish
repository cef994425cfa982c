# fish completion for pincer and git pincer. The options come from pincer COMMAND --help-all.

function __pincer_command
    set --local words (commandline -opc) ''
    if string match -q '*git-pincer' -- $words[1]
        echo git
    else if contains -- $words[2] git merge resolve setup
        echo $words[2]
    else
        echo diff
    end
end

function __pincer_options
    set --local command (__pincer_command)
    if test $command = git; and contains -- blame (commandline -opc)
        set --append command blame
    end
    pincer $command --help-all |
        string replace --regex --filter '^ .{5}(--[a-z0-9-]+)\S* +' '$1'\t
end

function __pincer_revisions
    git for-each-ref --format='%(refname:short)' 2>/dev/null
end

for command in pincer git-pincer
    complete -c $command -n 'string match -q -- "-*" (commandline -ct)' -a '(__pincer_options)'
    complete -c $command -n 'test (__pincer_command) = git' -a 'blame log show (__pincer_revisions)'
end
complete -c pincer -n __fish_use_subcommand -a 'diff git merge resolve setup'
complete -c pincer -n 'test (__pincer_command) = setup' --no-files -a '(__pincer_options)'
