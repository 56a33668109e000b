autocmd BufNewFile,BufRead *.lcd setfiletype lcd
