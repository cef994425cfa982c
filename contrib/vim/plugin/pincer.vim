" :[RANGE]PincerFormat [COMMAND] runs the buffer through a formatter ('formatprg' by default) and
" applies only what changed, so the cursor, marks and folds stay and one undo takes it all back.
" :set diffexpr=pincer#diff() has diff mode compare with pincer.
" To install, add this folder's parent to 'runtimepath'.
if exists('g:loaded_pincer')
  finish
endif
let g:loaded_pincer = 1

command! -range=% -nargs=* -complete=shellcmd PincerFormat
      \ call pincer#format(<q-args>, <line1>, <line2>)
