// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {Ownable2Step} from "@openzeppelin/contracts/access/Ownable2Step.sol";
import {ERC20Burnable} from "@openzeppelin/contracts/token/ERC20/extensions/ERC20Burnable.sol";
import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";
import {Duck} from "./art/Duck.sol";
import {Metadata} from "./art/Metadata.sol";
import {NumberedToken} from "./NumberedToken.sol";

/// @title The rainbow duck, bought with tickets
/// @notice The owner's one power is to set the price. Tickets paid are burned.
contract ArcadePrize is NumberedToken, Ownable2Step {
    /// @notice The token that buys a duck.
    // solhint-disable-next-line immutable-vars-naming
    ERC20Burnable public immutable tickets;

    /// @notice The tickets that one duck costs.
    uint256 public price = 10;

    /// @notice `buyer` paid `price` tickets for a duck, which went to `to`.
    event PrizeRedeemed(uint256 indexed tokenId, address indexed buyer, address indexed to, uint256 price);
    /// @notice The owner set a new price, in tickets.
    event PriceChanged(uint256 price);

    /// @notice The price is more than the buyer agreed to pay.
    error PriceAboveLimit(uint256 price, uint256 maxPrice);

    constructor(
        ERC20Burnable ticketToken,
        address administrator
    ) ERC721("Waxseal Rainbow Duck", "DUCK") Ownable(administrator) {
        tickets = ticketToken;
    }

    /// @notice Burns `price` of the caller's tickets, which this contract must be approved to spend, and mints a duck.
    /// @param maxPrice The most that the caller will pay, so that a change of price cannot surprise them.
    function redeem(address to, uint256 maxPrice) external returns (uint256 tokenId) {
        uint256 cost = price;
        if (cost > maxPrice) revert PriceAboveLimit(cost, maxPrice);

        tokenId = ++totalSupply;
        emit PrizeRedeemed(tokenId, msg.sender, to, cost);
        tickets.burnFrom(msg.sender, cost);
        _safeMint(to, tokenId);
    }

    /// @notice Sets the price of a duck, in tickets. For the owner.
    function setPrice(uint256 newPrice) external onlyOwner {
        price = newPrice;
        emit PriceChanged(newPrice);
    }

    /// @notice A duck's metadata and picture, as a data URI.
    function tokenURI(uint256 tokenId) public view override returns (string memory) {
        _requireOwned(tokenId);
        return Metadata.duck(tokenId, Duck.PICTURE);
    }
}
