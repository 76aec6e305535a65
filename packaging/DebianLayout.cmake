# CPack runs this on the staged files. Debian compresses man pages, and its zsh looks in another folder.
set(share ${CPACK_TEMPORARY_DIRECTORY}/program/usr/share)
execute_process(COMMAND gzip -9n ${share}/man/man1/carreau.1 COMMAND_ERROR_IS_FATAL ANY)
file(RENAME ${share}/zsh/site-functions ${share}/zsh/vendor-completions)
