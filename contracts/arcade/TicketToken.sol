// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ERC20Burnable} from "@openzeppelin/contracts/token/ERC20/extensions/ERC20Burnable.sol";

/// @title The tickets that the arcade pays to winners
/// @notice Tickets are free to earn, and so are worth nothing. Only the `Arcade` that created this contract mints them.
contract TicketToken is ERC20Burnable {
    /// @notice The arcade that created this token, and alone can mint it.
    // solhint-disable-next-line immutable-vars-naming
    address public immutable arcade = msg.sender;

    /// @notice Only the arcade can mint tickets.
    error NotArcade();

    constructor() ERC20("Waxseal Arcade Ticket", "TICKET") {}

    /// @notice Creates tickets. For the arcade.
    function mint(address to, uint256 amount) external {
        if (msg.sender != arcade) revert NotArcade();
        _mint(to, amount);
    }

    /// @notice Zero: a ticket cannot be divided.
    function decimals() public pure override returns (uint8) {
        return 0;
    }
}
