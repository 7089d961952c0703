// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC4906} from "@openzeppelin/contracts/interfaces/IERC4906.sol";
import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";
import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {IERC165} from "@openzeppelin/contracts/utils/introspection/IERC165.sol";
import {EnumerableSet} from "@openzeppelin/contracts/utils/structs/EnumerableSet.sol";
import {IAttachments} from "../interfaces/IAttachments.sol";
import {IPieceArt, Parts} from "../interfaces/IPieceArt.sol";
import {IPieceGame, PieceRecord} from "../interfaces/IPieceGame.sol";
import {Metadata} from "./art/Metadata.sol";
import {NumberedToken} from "./NumberedToken.sol";

/// @title A monster that plays in the arcade, and whose on-chain picture shows its record
/// @notice Minting is free and open to all, and the parts change only how a monster looks. There is no administrator.
contract GamePiece is IAttachments, IERC4906, NumberedToken {
    using EnumerableSet for EnumerableSet.AddressSet;

    struct Monster {
        Parts parts;
        /// @dev The arcade starts out attached to every piece, which costs a mint nothing this way round.
        bool arcadeDetached;
        EnumerableSet.AddressSet otherGames;
    }

    /// @notice The number of looks that each part can have.
    uint8 public constant PART_CHOICES = 20;
    /// @notice The most games, besides the arcade, that a piece can show.
    uint256 public constant MAX_OTHER_GAMES = 8;
    uint256 private constant CARD_GAS = 500_000;
    bytes4 private constant ERC4906_ID = 0x49064906;

    // solhint-disable immutable-vars-naming
    /// @notice The arcade, which starts out attached to every piece.
    address public immutable arcade;
    /// @notice The contract that draws the monsters.
    IPieceArt public immutable art;
    // solhint-enable immutable-vars-naming

    mapping(uint256 tokenId => Monster) private _monsters;

    /// @notice A monster of these parts was minted.
    event PieceMinted(
        uint256 indexed tokenId,
        address indexed to,
        uint8 background,
        uint8 head,
        uint8 torso,
        uint8 legs
    );

    /// @notice A part's number is above `max`.
    error PartOutOfRange(uint8 part, uint8 max);
    /// @notice The address to attach has no code.
    error NotAGame(address game);
    /// @notice A piece enters the arcade by starting or joining a match, never by a transfer.
    error SentToArcade();

    constructor(address arcadeAddress, IPieceArt artAddress) ERC721("Waxseal Monster", "MONSTER") {
        (arcade, art) = (arcadeAddress, artAddress);
    }

    /// @notice Mints a monster of the chosen parts, each from 0 to 19.
    function mint(
        address to,
        uint8 background,
        uint8 head,
        uint8 torso,
        uint8 legs
    ) external returns (uint256 tokenId) {
        return _hatch(to, Parts(_checked(background), _checked(head), _checked(torso), _checked(legs)));
    }

    /// @notice Mints a monster of drawn parts. The draw can be foreseen, which is harmless: anyone may choose them.
    function mintDrawn(address to) external returns (uint256 tokenId) {
        bytes32 seed = keccak256(abi.encode(blockhash(block.number - 1), to, totalSupply));
        return _hatch(to, Parts(_drawn(seed, 0), _drawn(seed, 1), _drawn(seed, 2), _drawn(seed, 3)));
    }

    /// @inheritdoc IAttachments
    function attach(uint256 tokenId, address game) external {
        Monster storage monster = _managed(tokenId);
        if (_isAttached(monster, game)) revert AlreadyAttached(game);
        if (game.code.length == 0) revert NotAGame(game);

        if (game == arcade) monster.arcadeDetached = false;
        else if (monster.otherGames.length() < MAX_OTHER_GAMES) monster.otherGames.add(game);
        else revert TooManyAttachments(MAX_OTHER_GAMES);
        emit GameAttached(tokenId, game);
        emit MetadataUpdate(tokenId);
    }

    /// @inheritdoc IAttachments
    function detach(uint256 tokenId, address game) external {
        Monster storage monster = _managed(tokenId);
        if (!_isAttached(monster, game)) revert NotAttached(game);

        if (game == arcade) monster.arcadeDetached = true;
        else monster.otherGames.remove(game);
        emit GameDetached(tokenId, game);
        emit MetadataUpdate(tokenId);
    }

    /// @inheritdoc IAttachments
    function cardChanged(uint256 tokenId) external {
        if (_isAttached(_monsters[tokenId], msg.sender)) emit MetadataUpdate(tokenId);
    }

    /// @notice How a monster looks. It reverts for an id that has not been minted.
    function partsOf(uint256 tokenId) external view returns (Parts memory) {
        return _minted(tokenId).parts;
    }

    /// @notice A game's entry in a piece's metadata, as JSON. It reverts if the game's answer is not a card.
    function cardJson(uint256 tokenId, address game) external view returns (string memory) {
        return Metadata.card(game, IPieceGame(game).cardOf(address(this), tokenId));
    }

    /// @inheritdoc IAttachments
    function attachmentsOf(uint256 tokenId) public view returns (address[] memory games) {
        Monster storage monster = _minted(tokenId);
        uint256 first = monster.arcadeDetached ? 0 : 1;
        games = new address[](first + monster.otherGames.length());
        if (first == 1) games[0] = arcade;
        for (uint256 i = first; i < games.length; ++i) games[i] = monster.otherGames.at(i - first);
    }

    /// @notice The picture and the traits show only the arcade's record, so that no other game can pass for it.
    function tokenURI(uint256 tokenId) public view override returns (string memory) {
        Monster storage monster = _minted(tokenId);
        bool shown = !monster.arcadeDetached;
        PieceRecord memory record = IPieceGame(arcade).cardOf(address(this), tokenId).record;
        string memory picture = art.picture(monster.parts, record, shown);
        return Metadata.monster(tokenId, picture, Metadata.traits(monster.parts, record, shown), _cards(tokenId));
    }

    /// @notice The arcade needs no approval, as it only ever takes a piece from the owner who is calling it.
    function isApprovedForAll(address holder, address operator) public view override(ERC721, IERC721) returns (bool) {
        return operator == arcade || super.isApprovedForAll(holder, operator);
    }

    /// @notice ERC-165: true for ERC-721 and its metadata, ERC-4906 and `IAttachments`.
    function supportsInterface(bytes4 interfaceId) public view override(ERC721, IERC165) returns (bool) {
        return
            interfaceId == ERC4906_ID ||
            interfaceId == type(IAttachments).interfaceId ||
            super.supportsInterface(interfaceId);
    }

    function _update(address to, uint256 tokenId, address auth) internal override returns (address from) {
        // The arcade cannot refuse a plain transfer, and would have nobody to give the piece back to.
        if (to == arcade && auth != arcade) revert SentToArcade();
        from = super._update(to, tokenId, auth);
        // A piece leaves the arcade just after its result is recorded.
        if (from == arcade) emit MetadataUpdate(tokenId);
    }

    function _hatch(address to, Parts memory parts) private returns (uint256 tokenId) {
        tokenId = ++totalSupply;
        _monsters[tokenId].parts = parts;
        emit PieceMinted(tokenId, to, parts.background, parts.head, parts.torso, parts.legs);
        _safeMint(to, tokenId);
    }

    /// @dev Each card is read in a call of its own, so that a broken game is left out instead of breaking the rest.
    function _cards(uint256 tokenId) private view returns (string memory list) {
        address[] memory games = attachmentsOf(tokenId);
        for (uint256 i = 0; i < games.length; ++i) {
            try this.cardJson{gas: CARD_GAS}(tokenId, games[i]) returns (string memory card) {
                list = Metadata.append(list, card);
            } catch {
                continue;
            }
        }
    }

    function _minted(uint256 tokenId) private view returns (Monster storage) {
        _requireOwned(tokenId);
        return _monsters[tokenId];
    }

    function _managed(uint256 tokenId) private view returns (Monster storage) {
        _checkAuthorized(_ownerOf(tokenId), msg.sender, tokenId);
        return _monsters[tokenId];
    }

    function _isAttached(Monster storage monster, address game) private view returns (bool) {
        return game == arcade ? !monster.arcadeDetached : monster.otherGames.contains(game);
    }

    function _checked(uint8 part) private pure returns (uint8) {
        if (part >= PART_CHOICES) revert PartOutOfRange(part, PART_CHOICES - 1);
        return part;
    }

    function _drawn(bytes32 seed, uint256 quarter) private pure returns (uint8) {
        return uint8(uint64(uint256(seed) >> (64 * quarter)) % PART_CHOICES);
    }
}
