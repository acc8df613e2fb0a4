__asm__(".globl call_on_stack\n"
        ".type call_on_stack, @function\n"
        "call_on_stack:\n"
        "push %rbp\n"
        "mov %rsp, %rbp\n"
        "mov (%rdi), %rsp\n"
        "call *%rsi\n"
        "leave\n"
        "ret");
