" g:pincer_program is the program to run. g:pincer_limit, if set, is its --limit for formatting.

function! s:complain(message) abort
  echohl ErrorMsg | echomsg 'pincer: ' . substitute(a:message, '^pincer: ', '', '') | echohl None
endfunction

" The user's settings for diffs of files must not change what pincer sees of a buffer.
let s:resets = ['--encoding=utf-8', '--no-textconv', '--no-brief', '--no-strip-trailing-cr',
      \ '--no-ignore-case', '--no-ignore-blank-lines', '--no-ignore-cr-at-eol',
      \ '--no-ignore-all-space', '--no-ignore-space-change', '--no-ignore-space-at-eol']

function! s:command_line(arguments) abort
  return join(map([get(g:, 'pincer_program', 'pincer')] + s:resets + a:arguments,
        \ 'shellescape(v:val)'))
endfunction

function! s:file_name(modifiers) abort
  let name = expand('%' . substitute(a:modifiers, ':S', '', 'g'))
  return name =~# '^[[:alnum:]_./-]\+$' ? name : shellescape(name)
endfunction

" A part of a command is in one kind of quotes, or in none. The name stands outside them.
function! s:expand_in_part(part) abort
  let quote = matchstr(a:part, '^["'']')
  return substitute(a:part, '\C\\%\|%\(<\|\%(:[phtreS~.]\)*\)',
        \ {found -> found[0] ==# '\%' ? '%' : quote . s:file_name(found[1]) . quote}, 'g')
endfunction

" As after :!, % is the file's name and \% a percent sign. The name is always safe for the shell.
function! s:expand_file_names(command) abort
  let part = '\v^%(''[^'']*''|"%(\\.|[^"\\])*"|%(\\.|[^''"\\])+|.+)'
  let first = matchstr(a:command, part)
  return empty(first) ? '' : s:expand_in_part(first) . s:expand_file_names(a:command[len(first) :])
endfunction

function! s:has_text(lines) abort
  return match(a:lines, '\S') >= 0
endfunction

" What the formatter makes of the lines, as a buffer would hold it; or v:null.
function! s:formatted(formatter, lines, input, output) abort
  call writefile(a:lines, a:input)
  let errors = systemlist(printf('( %s ) < %s > %s', s:expand_file_names(a:formatter),
        \ shellescape(a:input), shellescape(a:output)))
  if v:shell_error
    call s:complain(a:formatter . ' failed: ' . join(errors))
    return v:null
  endif
  let lines = map(readfile(a:output, 'b'), {_, line -> substitute(line, '\r$', '', '')})
  if s:has_text(a:lines) && !s:has_text(lines)
    call s:complain(a:formatter . ' printed nothing, so the buffer is left as it is')
    return v:null
  endif
  return len(lines) > 1 && empty(lines[-1]) ? lines[: -2] : empty(lines) ? [''] : lines
endfunction

" The edits that turn the lines into what the formatter prints. On failure there are none.
function! s:edits(formatter, lines, old_file, new_file) abort
  let new = s:formatted(a:formatter, a:lines, a:old_file, a:new_file)
  if new is v:null
    return []
  endif
  " pincer skips a byte order mark, so one that is really in the buffer needs another before it.
  if stridx(a:lines[0], "\xef\xbb\xbf") == 0
    call writefile(["\xef\xbb\xbf" . a:lines[0]] + a:lines[1 :], a:old_file)
    let new[0] = "\xef\xbb\xbf" . new[0]
  endif
  call writefile(new, a:new_file)
  let limit = exists('g:pincer_limit') ? ['--limit=' . g:pincer_limit] : []
  let answer = system(s:command_line(['--format=lsp', '--position-encoding=utf-8']
        \ + limit + [a:old_file, a:new_file]))
  if v:shell_error != 0 && v:shell_error != 1
    call s:complain(trim(answer))
    return []
  endif
  return json_decode(answer)
endfunction

" The optional arguments are the first and last line to format.
function! pincer#format(command, ...) abort
  let formatter = empty(a:command) ? &formatprg : a:command
  let [first, last] = a:0 == 2 ? a:000 : [1, line('$')]
  let lines = getline(first, last)
  if empty(formatter)
    return s:complain("name a formatter, or set 'formatprg'")
  elseif match(lines, "\r") >= 0
    return s:complain('the buffer holds carriage returns')
  endif
  let files = [tempname(), tempname()]
  try
    call pincer#edits#apply(s:edits(formatter, lines, files[0], files[1]), first)
  finally
    call map(files, 'delete(v:val)')
  endtry
endfunction

let s:flag_for_diffopt = {
      \ 'icase': '--ignore-case',
      \ 'iblank': '--ignore-blank-lines',
      \ 'iwhite': '--ignore-space-change',
      \ 'iwhiteall': '--ignore-all-space',
      \ 'iwhiteeol': '--ignore-space-at-eol',
      \ 'algorithm:minimal': '--minimal',
      \ 'algorithm:patience': '--patience',
      \ 'algorithm:histogram': '--histogram',
      \ }

" For 'diffexpr'. The editor takes each hunk of a unified diff for one change, so it has no context.
function! pincer#diff() abort
  let flags = ['--format=unified', '--unified=0', '--inter-hunk-context=0', '--text',
        \ '--word-diff=none', '--no-color']
  let flags += filter(map(split(&diffopt, ','), 'get(s:flag_for_diffopt, v:val, "")'), 'v:val != ""')
  let output = systemlist(s:command_line(flags + ['--', v:fname_in, v:fname_new]))
  if v:shell_error != 0 && v:shell_error != 1
    return s:complain(join(output))
  endif
  call writefile(output, v:fname_out)
endfunction
