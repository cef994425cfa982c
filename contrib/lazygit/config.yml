# lazygit: copy these lines into config.yml in the folder that `lazygit --print-config-dir` names.
# Its terminal cannot be asked for its background, so name your theme: dark or light.
# The key | goes from one pager to the next.
git:
  pagers:
    - pager: pincer --color=always --theme=dark
    - pager: pincer --color=always --theme=dark --side-by-side
