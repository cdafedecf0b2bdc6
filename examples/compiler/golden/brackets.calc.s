push 1
push 2
add
push 3
mul
print
push 4
print
