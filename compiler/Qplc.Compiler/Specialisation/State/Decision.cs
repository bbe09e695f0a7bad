using Qplc.Language.Text;

namespace Qplc.Compiler.Specialisation.State;

/// <summary>Records, for the log, which strategy compiled a loop or a recursion.</summary>
/// <param name="Subject">What was compiled, such as "the loop".</param>
internal sealed record Decision(SourceSpan Span, string Subject, string Strategy);
