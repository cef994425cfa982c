" g:pincer_limit is the most edit steps to search (200), and g:pincer_program the program.

function! s:complain(message) abort
  echohl ErrorMsg | echomsg 'PincerFormat: ' . a:message | echohl None
endfunction

" Where a [line, byte] that follows the edit ends up; one inside it goes to its start.
function! s:shifted(place, start, end, lines) abort
  let [line, byte] = a:place
  if line < a:start.line || (line == a:start.line && byte < a:start.character)
    return a:place
  elseif line < a:end.line || (line == a:end.line && byte < a:end.character)
    return [a:start.line, a:start.character]
  endif
  let last = a:start.line + len(a:lines) - 1
  if line > a:end.line
    return [line - a:end.line + last, byte]
  endif
  let before = len(a:lines) == 1 ? a:start.character : 0
  return [last, before + strlen(a:lines[-1]) + byte - a:end.character]
endfunction

" Rewrites as few lines as it can, since a line that is deleted loses its marks and signs.
function! s:apply(start, end, lines) abort
  let old = getline(a:start.line + 1, a:end.line + 1)
  let old += repeat([''], a:end.line - a:start.line + 1 - len(old))
  let new = copy(a:lines)
  let new[0] = strpart(old[0], 0, a:start.character) . new[0]
  let new[-1] .= strpart(old[-1], a:end.character)
  while !empty(old) && !empty(new) && old[-1] ==# new[-1]
    call remove(old, -1)
    call remove(new, -1)
  endwhile
  let shared = min([len(old), len(new)])
  if shared > 0
    call setline(a:start.line + 1, new[: shared - 1])
  endif
  if len(new) > shared
    call append(a:start.line + shared, new[shared :])
  elseif len(old) > shared
    call deletebufline('%', a:start.line + shared + 1, a:start.line + len(old))
  endif
endfunction

" The edits that turn the buffer into what the formatter prints, or v:null.
function! s:edits(formatter, old, new) abort
  call writefile(getline(1, '$'), a:old)
  let formatted = systemlist('(' . a:formatter . ') < ' . shellescape(a:old) . ' > ' . shellescape(a:new))
  if v:shell_error
    call s:complain(a:formatter . ' failed: ' . join(formatted))
    return v:null
  endif
  " Reading and writing it again gives it the line ends that the buffer's copy has.
  let lines = readfile(a:new)
  call writefile(empty(lines) ? [''] : lines, a:new)
  let command = [get(g:, 'pincer_program', 'pincer'), '--format=lsp', '--position-encoding=utf-8',
        \ '--no-brief', '--limit=' . get(g:, 'pincer_limit', 200), a:old, a:new]
  let answer = system(join(map(command, 'shellescape(v:val)')))
  if v:shell_error > 1 || match(getline(1, '$'), "\r") >= 0
    call s:complain(v:shell_error > 1 ? trim(answer) : 'the buffer holds carriage returns')
    return v:null
  endif
  return json_decode(answer)
endfunction

function! pincer#format(command) abort
  let formatter = empty(a:command) ? &formatprg : a:command
  if empty(formatter)
    return s:complain("name a formatter, or set 'formatprg'")
  endif
  let files = [tempname(), tempname()]
  try
    let edits = s:edits(formatter, files[0], files[1])
  finally
    call map(files, 'delete(v:val)')
  endtry
  if empty(edits)
    return
  endif

  let view = winsaveview()
  let places = {}
  for name in ['.'] + map(range(char2nr('a'), char2nr('z')), '"''" . nr2char(v:val)')
    if line(name) > 0
      let places[name] = [line(name) - 1, col(name) - 1]
    endif
  endfor
  for edit in reverse(edits)
    let [start, end, lines] = [edit.range.start, edit.range.end, split(edit.newText, "\n", 1)]
    call s:apply(start, end, lines)
    call map(places, 's:shifted(v:val, start, end, lines)')
  endfor
  let view.topline = max([1, view.topline + places['.'][0] + 1 - view.lnum])
  call winrestview(view)
  for [name, place] in items(places)
    call setpos(name, [0, min([place[0] + 1, line('$')]), place[1] + 1, 0])
  endfor
endfunction
