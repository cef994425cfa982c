" Applies the edits of --format=lsp to the current buffer, and keeps cursors and marks with their
" text. A place is a list that starts with a line and a byte column, both counted from 1.

function! s:is_before(place, other) abort
  return a:place[0] < a:other[0] || (a:place[0] == a:other[0] && a:place[1] < a:other[1])
endfunction

" For a place in replaced text: the likeliest in the `lines` that replace it, which start at `start`.
function! s:place_within(place, edit, start) abort
  let last = len(a:edit.lines) - 1
  let old_row = a:place[0] - a:edit.start[0]
  let row = a:place[0] == a:edit.end[0] ? last : min([old_row, last])
  let offset = a:place[1] - (old_row == 0 ? a:edit.start[1] : 1)
  let kept = strpart(a:edit.lines[row], 0, offset + 1)
  return [a:start[0] + row, (row == 0 ? a:start[1] : 1) + match(kept, '.\=$')]
endfunction

" For a place after the edit that ended at `old_end`, and now ends at `new_end`.
function! s:place_after(place, old_end, new_end) abort
  return [a:place[0] + a:new_end[0] - a:old_end[0],
        \ a:place[1] + (a:place[0] == a:old_end[0] ? a:new_end[1] - a:old_end[1] : 0)]
endfunction

" Changes each place to where its text will be, in one pass over the edits.
function! s:follow(places, edits) abort
  let waiting = sort(copy(a:places), {a, b -> s:is_before(b, a) - s:is_before(a, b)})
  let [old_end, new_end] = [[0, 0], [0, 0]]
  for edit in a:edits
    if empty(waiting)
      return
    endif
    let start = s:place_after(edit.start, old_end, new_end)
    while !empty(waiting) && s:is_before(waiting[0], edit.end)
      let place = remove(waiting, 0)
      let place[0 : 1] = s:is_before(place, edit.start) ? s:place_after(place, old_end, new_end)
            \ : s:place_within(place, edit, start)
    endwhile
    let rows = len(edit.lines) - 1
    let old_end = edit.end
    let new_end = [start[0] + rows, (rows == 0 ? start[1] : 1) + strlen(edit.lines[-1])]
  endfor
  for place in waiting
    let place[0 : 1] = s:place_after(place, old_end, new_end)
  endfor
endfunction

" Makes `count` lines from `first` on into `lines`.
function! s:set_lines(first, count, lines) abort
  let shared = min([a:count, len(a:lines)])
  if shared > 0
    call setline(a:first, a:lines[: shared - 1])
  endif
  if len(a:lines) > shared
    call append(a:first + shared - 1, a:lines[shared :])
  elseif a:count > shared
    call deletebufline('%', a:first + shared, a:first + a:count - 1)
  endif
endfunction

" Rewrites as few lines as it can, since a line that is deleted loses its signs and folds.
function! s:make(edit) abort
  let [first, last] = [a:edit.start[0], a:edit.end[0]]
  if first == last && len(a:edit.lines) == 1 && exists('*nvim_buf_set_text')
    " This keeps Neovim's extended marks too.
    return nvim_buf_set_text(0, first - 1, a:edit.start[1] - 1, last - 1, a:edit.end[1] - 1,
          \ a:edit.lines)
  endif
  let new = copy(a:edit.lines)
  let new[0] = strpart(getline(first), 0, a:edit.start[1] - 1) . new[0]
  let new[-1] .= strpart(getline(last), a:edit.end[1] - 1)
  if new[-1] ==# getline(last)
    call s:set_lines(first, last - first, new[: -2])
  elseif a:edit.start[1] == 1
    call setline(last, new[-1])
    call s:set_lines(first, last - first, new[: -2])
  else
    call s:set_lines(first, last - first + 1, new)
  endif
endfunction

" The buffer's marks by name, but for those that record the latest change.
function! s:marks() abort
  let marks = {}
  for name in split("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ<>'", '\zs')
    let [buffer, line, column, offset] = getpos("'" . name)
    " A mark of whole lines is at the highest column, which must not grow.
    if line > 0 && (buffer == 0 || buffer == bufnr('%'))
      let marks["'" . name] = [line, min([column, strlen(getline(line)) + 1])]
    endif
  endfor
  return marks
endfunction

function! s:save_cursor(cursors) abort
  let a:cursors[win_getid()] = [line('.'), col('.'), winsaveview()]
endfunction

" The cursor's line also stays at its height in the window.
function! s:restore_cursor(line, column, view) abort
  call winrestview(extend(a:view, {'topline': max([1, a:view.topline + a:line - a:view.lnum])}))
  call cursor(min([a:line, line('$')]), a:column)
endfunction

" Line 0 of the edits is line `first` of the buffer.
function! pincer#edits#apply(lsp_edits, first) abort
  if empty(a:lsp_edits)
    return
  endif
  let edits = map(copy(a:lsp_edits), {_, edit -> {
        \ 'start': [edit.range.start.line + a:first, edit.range.start.character + 1],
        \ 'end': [edit.range.end.line + a:first, edit.range.end.character + 1],
        \ 'lines': split(edit.newText, "\n", 1)}})
  let marks = s:marks()
  let cursors = {}
  for window in win_findbuf(bufnr('%'))
    call win_execute(window, 'call s:save_cursor(cursors)')
  endfor
  call s:follow(values(marks) + values(cursors), edits)
  for edit in reverse(edits)
    call s:make(edit)
  endfor
  for [name, place] in items(marks)
    call setpos(name, [0, min([place[0], line('$')]), place[1], 0])
  endfor
  for [window, cursor] in items(cursors)
    call win_execute(str2nr(window), 'call call("s:restore_cursor", cursor)')
  endfor
endfunction
