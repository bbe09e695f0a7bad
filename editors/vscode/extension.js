const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const server = { command: workspace.getConfiguration("qpl").get("command"), args: ["lsp"] };
  client = new LanguageClient("qplc", server, { documentSelector: [{ language: "qpl" }] });
  return client.start();
};

exports.deactivate = () => client?.stop();
