-- Starts errlint for the current buffer, applies the first fix of the first diagnostic, waits for it to go, and saves.
local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 20), 'gave up waiting for ' .. what)
end

local ok, problem = pcall(function()
  local client = vim.lsp.start_client({ cmd = { 'node', vim.env.ERRLINT_CLI, 'lsp' }, root_dir = vim.fn.getcwd() })
  vim.lsp.buf_attach_client(0, client)
  wait_for('a diagnostic', function() return #vim.diagnostic.get(0) > 0 end)

  local diagnostic = vim.diagnostic.get(0)[1]
  vim.api.nvim_win_set_cursor(0, { diagnostic.lnum + 1, diagnostic.col })
  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.lsp.buf.code_action()
  wait_for('the diagnostic to go', function() return #vim.diagnostic.get(0) == 0 end)
  vim.cmd('write')
end)

if not ok then io.stderr:write(problem, '\n') end
vim.cmd(ok and 'qall!' or 'cquit')
