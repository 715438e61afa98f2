NAME = '=1+1 <img src=x onerror="window.hit=1"></script> | *b* [l](http://x) \x1b[2J\x00\n::error::x ##[group]'
FILE_NAME = "a,b::c %0A\n::warning::<i>#1\x07.yaml"
