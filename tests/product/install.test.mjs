// Each way of installing qplc, used outside the checkout. 'make pack' must have run.
import assert from "node:assert/strict";
import { cpSync, readdirSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { root, scratch, succeeding } from "./support.mjs";

const variables = { ROOT: root, PACKAGES: join(root, "artifacts", "packages") };

function assertWorks(command, folder) {
  assert.match(succeeding(`echo 'import std; l = ghz(3)' > p.qpl; ${command} verify p.qpl`, folder), /^equal/);
  const params = { processId: null, rootUri: null, capabilities: {} };
  const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "initialize", params });
  const conversation = `
    coproc ${command} lsp
    printf 'Content-Length: ${body.length}\\r\\n\\r\\n%s' "$BODY" >&"\${COPROC[1]}"
    read -r -t 60 -u "\${COPROC[0]}" line
    echo "$line"`;
  assert.match(succeeding(conversation, folder, { BODY: body }), /^Content-Length: /);
}

test("make install works from a clone of a git URL", () => {
  const folder = scratch();
  // A repository of the tree as it is now, so that work not yet committed is tested too.
  const git = 'git --git-dir=origin.git --work-tree="$ROOT" -c user.name=test -c user.email=test@example.invalid';
  succeeding(`git init -q --bare origin.git && ${git} add -A && ${git} commit -qm tree`, folder, variables);
  succeeding('git clone -q "file://$PWD/origin.git" clone && make -C clone install PREFIX="$PWD/prefix"', folder);
  rmSync(join(folder, "clone"), { recursive: true });
  assertWorks("prefix/bin/qplc", folder);
});

test("the .NET tool installs from its package", () => {
  const folder = scratch();
  succeeding('NUGET_PACKAGES="$PWD/cache" dotnet tool install qplc --tool-path tools --source "$PACKAGES"', folder, variables);
  assertWorks("tools/qplc", folder);
});

test("the snapshot example passes on the packed libraries, which carry their documentation", () => {
  const folder = scratch();
  cpSync(join(root, "examples", "snapshots"), join(folder, "project"), { recursive: true, filter: (path) => !/\/(bin|obj)$/.test(path) });
  // A cache of its own, since the user's may hold an older package of the same version.
  const output = succeeding('dotnet test project -p:QplcPackages="$PACKAGES" -p:RestorePackagesPath="$PWD/cache"', folder, {
    ...variables,
    SNAPSHOOTER_STRICT_MODE: "true",
  });
  assert.match(output, /Failed:\s+0, Passed:\s+5,/);
  const restored = readdirSync(join(folder, "cache"), { recursive: true }).map((path) => basename(path));
  for (const name of ["Api", "Compiler", "Language", "Runtime", "Verifier"]) assert.ok(restored.includes(`Qplc.${name}.xml`), name);
});
