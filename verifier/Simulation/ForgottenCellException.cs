namespace Qplc.Verifier.Simulation;

/// <summary>
/// A branch needs a cell that a forecast had it forget. The run so far is void, and must be made
/// again without forecasts. This check is why a wrong forecast cannot give a wrong result.
/// </summary>
internal sealed class ForgottenCellException : Exception;
