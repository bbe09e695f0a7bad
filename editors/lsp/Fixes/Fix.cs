using Qplc.Language.Diagnostics;

namespace Qplc.Lsp.Fixes;

/// <summary>A remedy, worked out as changes to the text.</summary>
internal sealed record Fix(string Title, params List<Replacement> Changes);
