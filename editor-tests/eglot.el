;;; Starts errlint for a.c, applies the first fix of the first diagnostic, waits for it to go, and saves. -*- lexical-binding: t -*-
(package-initialize)
(require 'cl-lib)
(require 'eglot)

(defun errlint-wait-for (what condition)
  (let ((deadline (+ (float-time) 60)))
    (while (not (funcall condition))
      (when (> (float-time) deadline) (error "Gave up waiting for %s" what))
      (accept-process-output nil 0.05)
      ;; Batch mode is never idle, so what idle timers would do is done by hand.
      (eglot--signal-textDocument/didChange)
      (flymake-start))))

(setq eglot-server-programs `((c-mode "node" ,(getenv "ERRLINT_CLI") "lsp"))
      eglot-sync-connect t
      make-backup-files nil)
(prefer-coding-system 'utf-8)
(find-file "a.c")
(apply #'eglot (eglot--guess-contact))
(errlint-wait-for "a diagnostic" #'flymake-diagnostics)

(let* ((diagnostic (car (flymake-diagnostics)))
       (start (flymake-diagnostic-beg diagnostic))
       (end (flymake-diagnostic-end diagnostic)))
  (princ (buffer-substring-no-properties start end))
  (cl-letf ((last-nonmenu-event ?\r) ; After a key eglot asks in the minibuffer, and otherwise in a pop-up menu.
            ((symbol-function 'completing-read) (lambda (_prompt choices &rest _) (caar choices))))
    (eglot-code-actions start end "quickfix" t)))

(errlint-wait-for "the diagnostic to go" (lambda () (null (flymake-diagnostics))))
(save-buffer)
