// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title An ERC-20 token that misbehaves on demand, in the ways that tokens in use do
/// @notice For tests only: anyone can steer it and mint.
contract HostileErc20 {
    uint8 private constant TAKE_FEE = 1;
    uint8 private constant RETURN_FALSE = 2;
    uint8 private constant RETURN_NOTHING = 4;
    uint8 private constant REFUSE_ZERO = 8;
    uint8 private constant CHARGE_SENDER = 16;
    uint8 private constant PAUSE = 32;
    uint8 private constant BURN_GAS = 64;
    uint8 private constant REFUSE_ALLOWANCE_CHANGE = 128;

    mapping(address account => uint256) public balanceOf;
    mapping(address owner => mapping(address spender => uint256)) public allowance;
    mapping(address account => bool) private _blocked;
    uint256 public totalSupply;
    string public symbol;

    // One slot, so that a transfer costs about what an ordinary token's does.
    uint8 public decimals;
    uint8 private _behavior;
    bool private _reentering;
    uint32 public reentryAttempts;
    uint32 public reentrySuccesses;
    address private _reentryTarget;

    bytes private _reentryData;

    event Transfer(address indexed from, address indexed to, uint256 value);
    event Approval(address indexed owner, address indexed spender, uint256 value);

    error AddressBlocked(address account);
    error ZeroAmountRefused();
    error TokenPaused();
    error AllowanceNotZero();
    error BalanceTooLow(uint256 balance, uint256 needed);
    error AllowanceTooLow(uint256 allowance, uint256 needed);

    constructor(string memory tokenSymbol, uint8 tokenDecimals, uint8 flags) {
        (symbol, decimals, _behavior) = (tokenSymbol, tokenDecimals, flags);
    }

    function setBehavior(uint8 flags) external {
        _behavior = flags;
    }

    function setBlocked(address account, bool blocked) external {
        _blocked[account] = blocked;
    }

    function setReentry(address target, bytes calldata payload) external {
        (reentryAttempts, reentrySuccesses, _reentryTarget, _reentryData) = (0, 0, target, payload);
    }

    function mint(address to, uint256 amount) external {
        totalSupply += amount;
        balanceOf[to] += amount;
        emit Transfer(address(0), to, amount);
    }

    function approve(address spender, uint256 amount) external returns (bool) {
        if (_has(REFUSE_ALLOWANCE_CHANGE) && amount != 0 && allowance[msg.sender][spender] != 0) {
            revert AllowanceNotZero();
        }
        allowance[msg.sender][spender] = amount;
        emit Approval(msg.sender, spender, amount);
        return _succeed();
    }

    function transfer(address to, uint256 amount) external returns (bool) {
        if (_has(RETURN_FALSE)) return false;
        _move(msg.sender, to, amount);
        return _succeed();
    }

    function transferFrom(address from, address to, uint256 amount) external returns (bool) {
        if (_has(RETURN_FALSE)) return false;
        uint256 allowed = allowance[from][msg.sender];
        if (allowed < amount) revert AllowanceTooLow(allowed, amount);
        if (allowed != type(uint256).max) allowance[from][msg.sender] = allowed - amount;
        _move(from, to, amount);
        return _succeed();
    }

    function name() external view returns (string memory) {
        return symbol;
    }

    function _move(address from, address to, uint256 amount) private {
        if (_has(BURN_GAS)) {
            // solhint-disable-next-line no-inline-assembly
            assembly {
                invalid()
            }
        }
        if (_has(PAUSE)) revert TokenPaused();
        if (_blocked[from]) revert AddressBlocked(from);
        if (_blocked[to]) revert AddressBlocked(to);
        if (amount == 0 && _has(REFUSE_ZERO)) revert ZeroAmountRefused();

        // Rounded up, so that the smallest transfer arrives short too.
        uint256 percent = amount == 0 ? 0 : (amount - 1) / 100 + 1;
        uint256 taken = _has(CHARGE_SENDER) ? amount + percent : amount;
        uint256 given = _has(TAKE_FEE) ? amount - percent : amount;
        if (balanceOf[from] < taken) revert BalanceTooLow(balanceOf[from], taken);
        balanceOf[from] -= taken;
        balanceOf[to] += given;
        emit Transfer(from, to, given);

        uint256 fee = taken - given;
        if (fee != 0) {
            // A balance that a test dealt is not part of the supply.
            totalSupply -= fee < totalSupply ? fee : totalSupply;
            emit Transfer(from, address(0), fee);
        }
        _reenter();
    }

    function _reenter() private {
        if (_reentryTarget == address(0) || _reentering) return;
        _reentering = true;
        ++reentryAttempts;
        // solhint-disable-next-line avoid-low-level-calls
        (bool success, ) = _reentryTarget.call(_reentryData);
        _reentering = false;
        if (success) ++reentrySuccesses;
    }

    function _succeed() private view returns (bool) {
        if (_has(RETURN_NOTHING)) {
            // solhint-disable-next-line no-inline-assembly
            assembly {
                return(0, 0)
            }
        }
        return true;
    }

    function _has(uint8 flag) private view returns (bool) {
        return _behavior & flag != 0;
    }
}
