# fish completion for pincer and git pincer. The options come from pincer --help-all.

function __pincer_options
    pincer --help-all | string replace --regex --filter '^ .{5}(--[a-z0-9-]+)\S* +' '$1'\t
end

function __pincer_revisions
    git for-each-ref --format='%(refname:short)' 2>/dev/null
end

for command in pincer git-pincer
    complete -c $command -n 'string match -q -- "-*" (commandline -ct)' -a '(__pincer_options)'
end
complete -c pincer -n __fish_use_subcommand -a 'diff git merge resolve setup'
complete -c pincer -n '__fish_seen_subcommand_from git' -a 'show (__pincer_revisions)'
complete -c git-pincer -a 'show (__pincer_revisions)'
