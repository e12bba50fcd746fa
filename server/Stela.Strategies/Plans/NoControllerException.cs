namespace Stela.Strategies;

/// <summary>Why there is no controller, in words for the user.</summary>
internal sealed class NoControllerException(string message) : Exception(message);
